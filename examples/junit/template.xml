<testsuites>
  <testsuite rt:key="suite" id="{position() - 1}" name="{suite}" package="{suite}" hostname="localhost"
    timestamp="{first(date(started, '', 'YYYY-MM-DDTHH:mm:ss'))}" time="{sum(ms) / 1000}" tests="{count()}"
    failures="{count(status = 'fail')}" errors="{count(status = 'error')}" skipped="{count(status = 'skip')}">
    <properties/>
    <testcase rt:each="row" name="{test}" classname="{suite}" time="{coalesce(ms, 0) / 1000}">
      <skipped rt:if="status = 'skip'" rt:empty="keep" message="{message}"/>
      <error rt:if="status = 'error'" rt:empty="keep" type="error" message="{message}"/>
      <failure rt:if="status = 'fail'" rt:empty="keep" type="assertion" message="{message}"/>
    </testcase>
    <system-out/>
    <system-err/>
  </testsuite>
</testsuites>
