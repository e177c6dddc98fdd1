<?xml version="1.0" encoding="UTF-8"?>
<a:feed xmlns:a="http://www.w3.org/2005/Atom">
  <a:title>Leafline news</a:title>
  <a:id>https://shop.example/news</a:id>
  <a:updated>2027-01-05T10:00:00+01:00</a:updated>
  <a:author><a:name>Leafline</a:name></a:author>
  <a:entry>
    <a:title>Smoked tea is back</a:title>
    <a:id>https://shop.example/news/2</a:id>
    <a:updated>2027-01-05T10:00:00+01:00</a:updated>
    <a:link rel="enclosure" href="https://shop.example/img/smoked.jpg"/>
    <a:link href="https://shop.example/news/2"/>
    <a:category term="tea"/>
  </a:entry>
  <a:entry>
    <a:title>007</a:title>
    <a:id>https://shop.example/news/1</a:id>
    <a:updated>2026-12-24T08:30:00Z</a:updated>
    <a:link href="https://shop.example/news/1"/>
  </a:entry>
</a:feed>
