<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.09">
  <CstmrCdtTrfInitn>
    <GrpHdr>
      <MsgId>{limit($id, 26)}</MsgId>
      <CreDtTm>{datetime($created)}</CreDtTm>
      <NbOfTxs>{count()}</NbOfTxs>
      <CtrlSum>{round(sum(round(amount, 2)), 2)}</CtrlSum>
      <InitgPty><Nm>{limit(ascii($debtor), 70)}</Nm></InitgPty>
    </GrpHdr>
    <!-- One batch for each day of execution. -->
    <PmtInf rt:key="date(due)" rt:sort="date(due)">
      <PmtInfId>{$id}-{date(due, '', 'YYYYMMDD')}</PmtInfId>
      <PmtMtd>TRF</PmtMtd>
      <NbOfTxs>{count()}</NbOfTxs>
      <CtrlSum>{round(sum(round(amount, 2)), 2)}</CtrlSum>
      <PmtTpInf><SvcLvl><Cd>SEPA</Cd></SvcLvl></PmtTpInf>
      <ReqdExctnDt rt:empty="error"><Dt>{date(due)}</Dt></ReqdExctnDt>
      <Dbtr><Nm>{limit(ascii($debtor), 70)}</Nm></Dbtr>
      <DbtrAcct rt:empty="error"><Id><IBAN>{upper(replace($iban, ' ', ''))}</IBAN></Id></DbtrAcct>
      <DbtrAgt rt:empty="error"><FinInstnId><BICFI>{$bic}</BICFI></FinInstnId></DbtrAgt>
      <ChrgBr>SLEV</ChrgBr>
      <CdtTrfTxInf rt:each="row">
        <PmtId><EndToEndId>{limit(coalesce(reference, 'NOTPROVIDED'), 35)}</EndToEndId></PmtId>
        <!-- An amount that is not above zero, or not in whole cents, is refused rather than rounded. -->
        <Amt rt:empty="error">
          <InstdAmt rt:if="amount > 0 and amount = round(amount, 2)" Ccy="EUR">{round(amount, 2)}</InstdAmt>
        </Amt>
        <CdtrAgt><FinInstnId><BICFI>{upper(bic)}</BICFI></FinInstnId></CdtrAgt>
        <Cdtr rt:empty="error"><Nm>{limit(ascii(name), 70)}</Nm></Cdtr>
        <CdtrAcct rt:empty="error"><Id><IBAN>{upper(replace(iban, ' ', ''))}</IBAN></Id></CdtrAcct>
        <RmtInf><Ustrd>{limit(ascii(text), 140)}</Ustrd></RmtInf>
      </CdtTrfTxInf>
    </PmtInf>
  </CstmrCdtTrfInitn>
</Document>
