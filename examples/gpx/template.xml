<gpx version="1.1" creator="rowtree" xmlns="http://www.topografix.com/GPX/1/1">
  <trk rt:key="track">
    <name>{track}</name>
    <trkseg rt:key="segment">
      <trkpt rt:each="row" rt:sort="datetime(time, '', $zone)" lat="{number(lat)}" lon="{number(lon)}">
        <ele>{number(metres)}</ele>
        <time>{datetime(time, '', $zone)}</time>
      </trkpt>
    </trkseg>
  </trk>
</gpx>
