<airlines>
  <airline rt:key="carrier" code="{carrier}" name="{name}" flights="{count()}">
    <flight rt:each="row" number="{flight}">
      <route>{origin} to {dest}</route>
      <minutes>{air_time}</minutes>
    </flight>
  </airline>
</airlines>
