import { csv, template } from "../../mod.ts";
import { csvOf, seededRandom } from "../data/random.ts";
import { flat, type Group } from "./group.ts";

const PAYMENTS = 100_000;

function paymentFile(totals: string): string {
  return `<Document><GrpHdr><MsgId>RUN-1</MsgId>${totals}</GrpHdr>
    <PmtInf rt:key="batch"><PmtInfId>{batch}</PmtInfId>${totals}
      <CdtTrfTxInf rt:each="row">
        <PmtId><EndToEndId>{id}</EndToEndId></PmtId><Amt><InstdAmt Ccy="EUR">{amount}</InstdAmt></Amt>
        <Cdtr><Nm>{name}</Nm></Cdtr><CdtrAcct><Id><IBAN>{iban}</IBAN></Id></CdtrAcct><RmtInf><Ustrd>{text}</Ustrd></RmtInf>
      </CdtTrfTxInf>
    </PmtInf></Document>`;
}

export function payments(): Group {
  const random = seededRandom(11);
  const cents = Array.from({ length: PAYMENTS }, () => 100 + random(500_000));
  const rows = cents.map((amount, id) => ({
    id: `PAY-${id}`,
    batch: `B${random(200)}`,
    name: `Supplier ${random(9000)} Ltd`,
    iban: `DE${10 + random(90)}${1e8 + random(9e8)}${1e8 + random(9e8)}`,
    amount: (amount / 100).toFixed(2),
    text: `Invoice ${random(1e6)}`,
  }));
  const bytes = new TextEncoder().encode(csvOf(rows));
  const [plain, totalled] = ["", "<NbOfTxs>{count()}</NbOfTxs><CtrlSum>{sum(amount)}</CtrlSum>"].map((it) =>
    template(paymentFile(it))
  );
  const total = (cents.reduce((sum, amount) => sum + amount) / 100).toFixed(2);
  if (!totalled.render(csv(bytes)).includes(`<CtrlSum>${total}<`)) throw new Error("The control sum is wrong.");
  return {
    name: "100,000 payments",
    cases: {
      "no totals": () => flat(plain.render(csv(bytes))),
      "totals at two levels": () => flat(totalled.render(csv(bytes))),
    },
    outcome: (xml: string) => xml.replace(/\n *<(NbOfTxs|CtrlSum)>.*/g, ""),
  };
}
