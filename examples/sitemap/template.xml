<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url rt:each="row">
    <loc rt:empty="error">{limit(url, 2048)}</loc>
    <lastmod>{date(changed)}</lastmod>
    <priority>{round(priority, 1)}</priority>
  </url>
</urlset>
