<rss version="2.0" xmlns:g="http://base.google.com/ns/1.0">
  <channel>
    <title>{$shop}</title>
    <link>{$site}</link>
    <description>Products of {$shop}</description>
    <item rt:each="row">
      <g:id rt:empty="error">{limit(sku, 50)}</g:id>
      <g:title rt:empty="error">{limit(title, 150)}</g:title>
      <g:description rt:empty="error">{limit(description, 5000)}</g:description>
      <g:link rt:empty="error">{link}</g:link>
      <g:image_link rt:empty="error">{first(images)}</g:image_link>
      <g:additional_image_link rt:each="image in images" rt:if="position() > 1">{image}</g:additional_image_link>
      <g:availability>{if(stock > 0, 'in_stock', 'out_of_stock')}</g:availability>
      <g:price rt:empty="error">{round(price.regular, 2)} EUR</g:price>
      <g:sale_price>{round(price.sale, 2)} EUR</g:sale_price>
      <g:brand>{brand}</g:brand>
      <g:gtin>{gtin}</g:gtin>
      <g:condition>new</g:condition>
    </item>
  </channel>
</rss>
