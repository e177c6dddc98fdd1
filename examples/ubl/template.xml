<Invoice xmlns="urn:oasis:names:specification:ubl:schema:xsd:Invoice-2"
  xmlns:cac="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
  xmlns:cbc="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2">
  <cbc:UBLVersionID>2.2</cbc:UBLVersionID>
  <cbc:ID rt:empty="error">{invoice}</cbc:ID>
  <cbc:IssueDate rt:empty="error">{date(issued)}</cbc:IssueDate>
  <cbc:DueDate>{date(due)}</cbc:DueDate>
  <cbc:InvoiceTypeCode>380</cbc:InvoiceTypeCode>
  <cbc:DocumentCurrencyCode rt:empty="error">{$currency}</cbc:DocumentCurrencyCode>
  <cac:AccountingSupplierParty rt:empty="error">
    <cac:Party><cac:PartyName><cbc:Name>{$seller}</cbc:Name></cac:PartyName></cac:Party>
  </cac:AccountingSupplierParty>
  <cac:AccountingCustomerParty rt:empty="error">
    <cac:Party>
      <cac:PartyName><cbc:Name>{buyer}</cbc:Name></cac:PartyName>
      <cac:PostalAddress>
        <cbc:CityName>{city}</cbc:CityName>
        <cac:Country><cbc:IdentificationCode>{country}</cbc:IdentificationCode></cac:Country>
      </cac:PostalAddress>
    </cac:Party>
  </cac:AccountingCustomerParty>
  <!-- Each line is rounded to cents. Tax is rounded once for each rate, and the total is the sum of those. -->
  <cac:TaxTotal>
    <cbc:TaxAmount currencyID="{$currency}">
      {sum(round(sum(round(quantity * price, 2)) * max(vat) / 100, 2) per round(vat, 2))}
    </cbc:TaxAmount>
    <cac:TaxSubtotal rt:key="round(vat, 2)" rt:sort="max(vat)">
      <cbc:TaxableAmount currencyID="{$currency}">{sum(round(quantity * price, 2))}</cbc:TaxableAmount>
      <cbc:TaxAmount currencyID="{$currency}">{round(sum(round(quantity * price, 2)) * max(vat) / 100, 2)}</cbc:TaxAmount>
      <cac:TaxCategory>
        <cbc:ID>{if(max(vat) = 0, 'Z', 'S')}</cbc:ID>
        <cbc:Percent rt:empty="error">{max(vat)}</cbc:Percent>
        <cac:TaxScheme><cbc:ID>VAT</cbc:ID></cac:TaxScheme>
      </cac:TaxCategory>
    </cac:TaxSubtotal>
  </cac:TaxTotal>
  <cac:LegalMonetaryTotal>
    <cbc:LineExtensionAmount currencyID="{$currency}">{sum(round(quantity * price, 2))}</cbc:LineExtensionAmount>
    <cbc:TaxExclusiveAmount currencyID="{$currency}">{sum(round(quantity * price, 2))}</cbc:TaxExclusiveAmount>
    <cbc:TaxInclusiveAmount currencyID="{$currency}">
      {sum(round(sum(round(quantity * price, 2)) * (100 + max(vat)) / 100, 2) per round(vat, 2))}
    </cbc:TaxInclusiveAmount>
    <cbc:PayableAmount currencyID="{$currency}">
      {sum(round(sum(round(quantity * price, 2)) * (100 + max(vat)) / 100, 2) per round(vat, 2))}
    </cbc:PayableAmount>
  </cac:LegalMonetaryTotal>
  <cac:InvoiceLine rt:each="row">
    <cbc:ID>{position()}</cbc:ID>
    <cbc:InvoicedQuantity rt:empty="error" unitCode="C62">{number(quantity)}</cbc:InvoicedQuantity>
    <cbc:LineExtensionAmount currencyID="{$currency}">{round(quantity * price, 2)}</cbc:LineExtensionAmount>
    <cac:Item>
      <cbc:Name rt:empty="error">{item}</cbc:Name>
      <cac:ClassifiedTaxCategory>
        <cbc:ID>{if(vat = 0, 'Z', 'S')}</cbc:ID>
        <cbc:Percent>{number(vat)}</cbc:Percent>
        <cac:TaxScheme><cbc:ID>VAT</cbc:ID></cac:TaxScheme>
      </cac:ClassifiedTaxCategory>
    </cac:Item>
    <cac:Price rt:empty="error">
      <cbc:PriceAmount rt:if="price" currencyID="{$currency}">{number(price)}</cbc:PriceAmount>
    </cac:Price>
  </cac:InvoiceLine>
</Invoice>
