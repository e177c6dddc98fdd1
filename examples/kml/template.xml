<kml xmlns="http://www.opengis.net/kml/2.2">
  <Document>
    <Folder rt:key="layer">
      <name>{layer}</name>
      <!-- A place with one row is a point; one with several is a line through them. -->
      <Placemark rt:key="place">
        <name>{place}</name>
        <description><![CDATA[{note}]]></description>
        <Point rt:if="count() = 1">
          <coordinates rt:empty="error">{concat(number(lon), ',', number(lat))}</coordinates>
        </Point>
        <LineString rt:if="count() > 1">
          <coordinates>{join(concat(number(lon), ',', number(lat)), ' ')}</coordinates>
        </LineString>
      </Placemark>
    </Folder>
  </Document>
</kml>
