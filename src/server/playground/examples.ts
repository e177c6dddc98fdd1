// Made from examples/ by `deno task embed`. Change those, not this.
import type { Example } from "./page.ts";

export const EXAMPLES: readonly Example[] = [
  {
    "title": "Flights by airline",
    "template":
      '<airlines>\n  <airline rt:key="carrier" code="{carrier}" name="{name}" flights="{count()}">\n    <flight rt:each="row" number="{flight}">\n      <route>{origin} to {dest}</route>\n      <minutes>{air_time}</minutes>\n    </flight>\n  </airline>\n</airlines>\n',
    "table":
      "carrier,name,flight,origin,dest,air_time\nNW,Northwind Air,007,Oslo,Zürich,155\nBH,Blue & Heron,210,Lyon,Porto,120\nNW,Northwind Air,012,Zürich,Oslo,\n",
    "params": "",
  },
  {
    "title": "SEPA credit transfer",
    "template":
      '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.09">\n  <CstmrCdtTrfInitn>\n    <GrpHdr>\n      <MsgId>{limit($id, 26)}</MsgId>\n      <CreDtTm>{datetime($created)}</CreDtTm>\n      <NbOfTxs>{count()}</NbOfTxs>\n      <CtrlSum>{round(sum(round(amount, 2)), 2)}</CtrlSum>\n      <InitgPty><Nm>{limit(ascii($debtor), 70)}</Nm></InitgPty>\n    </GrpHdr>\n    <!-- One batch for each day of execution. -->\n    <PmtInf rt:key="date(due)" rt:sort="date(due)">\n      <PmtInfId>{$id}-{date(due, \'\', \'YYYYMMDD\')}</PmtInfId>\n      <PmtMtd>TRF</PmtMtd>\n      <NbOfTxs>{count()}</NbOfTxs>\n      <CtrlSum>{round(sum(round(amount, 2)), 2)}</CtrlSum>\n      <PmtTpInf><SvcLvl><Cd>SEPA</Cd></SvcLvl></PmtTpInf>\n      <ReqdExctnDt rt:empty="error"><Dt>{date(due)}</Dt></ReqdExctnDt>\n      <Dbtr><Nm>{limit(ascii($debtor), 70)}</Nm></Dbtr>\n      <DbtrAcct rt:empty="error"><Id><IBAN>{upper(replace($iban, \' \', \'\'))}</IBAN></Id></DbtrAcct>\n      <DbtrAgt rt:empty="error"><FinInstnId><BICFI>{$bic}</BICFI></FinInstnId></DbtrAgt>\n      <ChrgBr>SLEV</ChrgBr>\n      <CdtTrfTxInf rt:each="row">\n        <PmtId><EndToEndId>{limit(coalesce(reference, \'NOTPROVIDED\'), 35)}</EndToEndId></PmtId>\n        <!-- An amount that is not above zero, or not in whole cents, is refused rather than rounded. -->\n        <Amt rt:empty="error">\n          <InstdAmt rt:if="amount > 0 and amount = round(amount, 2)" Ccy="EUR">{round(amount, 2)}</InstdAmt>\n        </Amt>\n        <CdtrAgt><FinInstnId><BICFI>{upper(bic)}</BICFI></FinInstnId></CdtrAgt>\n        <Cdtr rt:empty="error"><Nm>{limit(ascii(name), 70)}</Nm></Cdtr>\n        <CdtrAcct rt:empty="error"><Id><IBAN>{upper(replace(iban, \' \', \'\'))}</IBAN></Id></CdtrAcct>\n        <RmtInf><Ustrd>{limit(ascii(text), 140)}</Ustrd></RmtInf>\n      </CdtTrfTxInf>\n    </PmtInf>\n  </CstmrCdtTrfInitn>\n</Document>\n',
    "table":
      "reference;name;iban;bic;amount;due;text\nR-1001;Bäckerei Sonnenkorn;DE00 1111 2222 3333 4444 55;BANKDEXXXXX;1.250,10;15.01.2027;Invoice 88\nR-1002;Atelier Île Verte;FR00 1111 2222 3333 4444 5555 666;;0,20;15.01.2027;Facture 2027-03\n;Molen en Zonen BV;NL00 BANK 1111 2222 33;;310;08.01.2027;\n",
    "params":
      "id=RUN-2027-01\ncreated=2027-01-04T09:30:00\ndebtor=Leafline GmbH\niban=DE00 9999 8888 7777 6666 55\nbic=BANKDEYYXXX",
  },
  {
    "title": "UBL invoices",
    "template":
      '<Invoice xmlns="urn:oasis:names:specification:ubl:schema:xsd:Invoice-2"\n  xmlns:cac="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"\n  xmlns:cbc="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2">\n  <cbc:UBLVersionID>2.2</cbc:UBLVersionID>\n  <cbc:ID rt:empty="error">{invoice}</cbc:ID>\n  <cbc:IssueDate rt:empty="error">{date(issued)}</cbc:IssueDate>\n  <cbc:DueDate>{date(due)}</cbc:DueDate>\n  <cbc:InvoiceTypeCode>380</cbc:InvoiceTypeCode>\n  <cbc:DocumentCurrencyCode rt:empty="error">{$currency}</cbc:DocumentCurrencyCode>\n  <cac:AccountingSupplierParty rt:empty="error">\n    <cac:Party><cac:PartyName><cbc:Name>{$seller}</cbc:Name></cac:PartyName></cac:Party>\n  </cac:AccountingSupplierParty>\n  <cac:AccountingCustomerParty rt:empty="error">\n    <cac:Party>\n      <cac:PartyName><cbc:Name>{buyer}</cbc:Name></cac:PartyName>\n      <cac:PostalAddress>\n        <cbc:CityName>{city}</cbc:CityName>\n        <cac:Country><cbc:IdentificationCode>{country}</cbc:IdentificationCode></cac:Country>\n      </cac:PostalAddress>\n    </cac:Party>\n  </cac:AccountingCustomerParty>\n  <!-- Each line is rounded to cents. Tax is rounded once for each rate, and the total is the sum of those. -->\n  <cac:TaxTotal>\n    <cbc:TaxAmount currencyID="{$currency}">\n      {sum(round(sum(round(quantity * price, 2)) * max(vat) / 100, 2) per round(vat, 2))}\n    </cbc:TaxAmount>\n    <cac:TaxSubtotal rt:key="round(vat, 2)" rt:sort="max(vat)">\n      <cbc:TaxableAmount currencyID="{$currency}">{sum(round(quantity * price, 2))}</cbc:TaxableAmount>\n      <cbc:TaxAmount currencyID="{$currency}">{round(sum(round(quantity * price, 2)) * max(vat) / 100, 2)}</cbc:TaxAmount>\n      <cac:TaxCategory>\n        <cbc:ID>{if(max(vat) = 0, \'Z\', \'S\')}</cbc:ID>\n        <cbc:Percent rt:empty="error">{max(vat)}</cbc:Percent>\n        <cac:TaxScheme><cbc:ID>VAT</cbc:ID></cac:TaxScheme>\n      </cac:TaxCategory>\n    </cac:TaxSubtotal>\n  </cac:TaxTotal>\n  <cac:LegalMonetaryTotal>\n    <cbc:LineExtensionAmount currencyID="{$currency}">{sum(round(quantity * price, 2))}</cbc:LineExtensionAmount>\n    <cbc:TaxExclusiveAmount currencyID="{$currency}">{sum(round(quantity * price, 2))}</cbc:TaxExclusiveAmount>\n    <cbc:TaxInclusiveAmount currencyID="{$currency}">\n      {sum(round(sum(round(quantity * price, 2)) * (100 + max(vat)) / 100, 2) per round(vat, 2))}\n    </cbc:TaxInclusiveAmount>\n    <cbc:PayableAmount currencyID="{$currency}">\n      {sum(round(sum(round(quantity * price, 2)) * (100 + max(vat)) / 100, 2) per round(vat, 2))}\n    </cbc:PayableAmount>\n  </cac:LegalMonetaryTotal>\n  <cac:InvoiceLine rt:each="row">\n    <cbc:ID>{position()}</cbc:ID>\n    <cbc:InvoicedQuantity rt:empty="error" unitCode="C62">{number(quantity)}</cbc:InvoicedQuantity>\n    <cbc:LineExtensionAmount currencyID="{$currency}">{round(quantity * price, 2)}</cbc:LineExtensionAmount>\n    <cac:Item>\n      <cbc:Name rt:empty="error">{item}</cbc:Name>\n      <cac:ClassifiedTaxCategory>\n        <cbc:ID>{if(vat = 0, \'Z\', \'S\')}</cbc:ID>\n        <cbc:Percent>{number(vat)}</cbc:Percent>\n        <cac:TaxScheme><cbc:ID>VAT</cbc:ID></cac:TaxScheme>\n      </cac:ClassifiedTaxCategory>\n    </cac:Item>\n    <cac:Price rt:empty="error">\n      <cbc:PriceAmount rt:if="price" currencyID="{$currency}">{number(price)}</cbc:PriceAmount>\n    </cac:Price>\n  </cac:InvoiceLine>\n</Invoice>\n',
    "table":
      "invoice,issued,due,buyer,city,country,item,quantity,price,vat\n2027-001,2027-01-04,2027-02-03,Harbour Café Ltd,Cork,IE,Paper cups,3,0.33,23\n2027-001,2027-01-04,2027-02-03,Harbour Café Ltd,Cork,IE,Coffee beans,2.5,18.99,0\n2027-001,2027-01-04,2027-02-03,Harbour Café Ltd,Cork,IE,Grinder,1,249.00,23",
    "params": "seller=Leafline Ltd\ncurrency=EUR",
  },
  {
    "title": "Sitemap",
    "template":
      '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n  <url rt:each="row">\n    <loc rt:empty="error">{limit(url, 2048)}</loc>\n    <lastmod>{date(changed)}</lastmod>\n    <priority>{round(priority, 1)}</priority>\n  </url>\n</urlset>\n',
    "table":
      "url,changed,priority\nhttps://shop.example/,2027-01-04,1\nhttps://shop.example/search?kind=tea&size=large,5 Jan 2027,0.6\nhttps://shop.example/about,,\n",
    "params": "",
  },
  {
    "title": "Google Merchant feed",
    "template":
      '<rss version="2.0" xmlns:g="http://base.google.com/ns/1.0">\n  <channel>\n    <title>{$shop}</title>\n    <link>{$site}</link>\n    <description>Products of {$shop}</description>\n    <item rt:each="row">\n      <g:id rt:empty="error">{limit(sku, 50)}</g:id>\n      <g:title rt:empty="error">{limit(title, 150)}</g:title>\n      <g:description rt:empty="error">{limit(description, 5000)}</g:description>\n      <g:link rt:empty="error">{link}</g:link>\n      <g:image_link rt:empty="error">{first(images)}</g:image_link>\n      <g:additional_image_link rt:each="image in images" rt:if="position() > 1">{image}</g:additional_image_link>\n      <g:availability>{if(stock > 0, \'in_stock\', \'out_of_stock\')}</g:availability>\n      <g:price rt:empty="error">{round(price.regular, 2)} EUR</g:price>\n      <g:sale_price>{round(price.sale, 2)} EUR</g:sale_price>\n      <g:brand>{brand}</g:brand>\n      <g:gtin>{gtin}</g:gtin>\n      <g:condition>new</g:condition>\n    </item>\n  </channel>\n</rss>\n',
    "table":
      '{\n  "page": 1,\n  "products": [\n    {\n      "sku": "TEA-001",\n      "title": "Smoked tea, 250 g",\n      "description": "Black tea with notes of pine & malt.",\n      "link": "https://shop.example/tea/smoked",\n      "images": ["https://shop.example/img/smoked.jpg", "https://shop.example/img/smoked-tin.jpg"],\n      "stock": 14,\n      "price": { "regular": 12.5, "sale": 9.99 },\n      "brand": "Leafline",\n      "gtin": "0200000000011"\n    },\n    {\n      "sku": "POT-002",\n      "title": "Clay teapot",\n      "description": "Holds 0.8 litres.",\n      "link": "https://shop.example/pots/clay",\n      "images": ["https://shop.example/img/pot.jpg"],\n      "stock": 0,\n      "price": { "regular": 34 },\n      "brand": "Leafline"\n    }\n  ]\n}\n',
    "params": "shop=Leafline\nsite=https://shop.example/",
  },
  {
    "title": "GPX tracks",
    "template":
      '<gpx version="1.1" creator="rowtree" xmlns="http://www.topografix.com/GPX/1/1">\n  <trk rt:key="track">\n    <name>{track}</name>\n    <trkseg rt:key="segment">\n      <trkpt rt:each="row" rt:sort="datetime(time, \'\', $zone)" lat="{number(lat)}" lon="{number(lon)}">\n        <ele>{number(metres)}</ele>\n        <time>{datetime(time, \'\', $zone)}</time>\n      </trkpt>\n    </trkseg>\n  </trk>\n</gpx>\n',
    "table":
      "track,segment,lat,lon,metres,time\nRidge walk,1,47.4210,11.0410,1210.5,2026-07-04 08:15:00\nRidge walk,1,47.4190,11.0380,1180,2026-07-04 08:00:00\nRidge walk,2,47.4302,11.0522,1544,2026-07-04 10:30:00\nWinter loop,1,47.5001,11.1003,,2026-12-06 00:30:00\n",
    "params": "zone=Europe/Vienna",
  },
  {
    "title": "KML map",
    "template":
      '<kml xmlns="http://www.opengis.net/kml/2.2">\n  <Document>\n    <Folder rt:key="layer">\n      <name>{layer}</name>\n      <!-- A place with one row is a point; one with several is a line through them. -->\n      <Placemark rt:key="place">\n        <name>{place}</name>\n        <description><![CDATA[{note}]]></description>\n        <Point rt:if="count() = 1">\n          <coordinates rt:empty="error">{concat(number(lon), \',\', number(lat))}</coordinates>\n        </Point>\n        <LineString rt:if="count() > 1">\n          <coordinates>{join(concat(number(lon), \',\', number(lat)), \' \')}</coordinates>\n        </LineString>\n      </Placemark>\n    </Folder>\n  </Document>\n</kml>\n',
    "table":
      "layer,place,lat,lon,note\nHuts,Larch hut,47.4302,11.0522,<b>Open</b> June to October\nTrails,Ridge walk,47.4190,11.0380,Steep & exposed\nTrails,Ridge walk,47.4210,11.0410,\nTrails,Ridge walk,47.4302,11.0522,\n",
    "params": "",
  },
  {
    "title": "JUnit report",
    "template":
      '<testsuites>\n  <testsuite rt:key="suite" id="{position() - 1}" name="{suite}" package="{suite}" hostname="localhost"\n    timestamp="{first(date(started, \'\', \'YYYY-MM-DDTHH:mm:ss\'))}" time="{sum(ms) / 1000}" tests="{count()}"\n    failures="{count(status = \'fail\')}" errors="{count(status = \'error\')}" skipped="{count(status = \'skip\')}">\n    <properties/>\n    <testcase rt:each="row" name="{test}" classname="{suite}" time="{coalesce(ms, 0) / 1000}">\n      <skipped rt:if="status = \'skip\'" rt:empty="keep" message="{message}"/>\n      <error rt:if="status = \'error\'" rt:empty="keep" type="error" message="{message}"/>\n      <failure rt:if="status = \'fail\'" rt:empty="keep" type="assertion" message="{message}"/>\n    </testcase>\n    <system-out/>\n    <system-err/>\n  </testsuite>\n</testsuites>\n',
    "table":
      '{"suite":"cart","test":"adds an item","status":"pass","ms":12,"started":"2027-01-04T09:00:00"}\n{"suite":"cart","test":"applies a coupon","status":"fail","ms":30,"message":"expected <9.90> but got <11.00>"}\n{"suite":"login","test":"locks after three tries","status":"error","ms":1500,"message":"timeout","started":"2027-01-04T09:00:02"}\n{"suite":"login","test":"signs in with a key","status":"skip"}\n',
    "params": "",
  },
];
