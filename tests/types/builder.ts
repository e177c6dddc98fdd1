// Compiled, never run: names are checked against a literal skeleton.
import { XmlBuilder } from "../../mod.ts";

const xb = new XmlBuilder(`<?xml version="1.0"?>
<root xmlns:g="https://a.example/g">
  <!-- <hidden> -->
  <employee
    kind="staff"><name><first /></name><g:id/></employee>
  <name!2/>
</root>`);

xb.setKey("employee", 7).attribute("id", 7n).attributes({ since: new Date(), gone: null });
xb.addElement("first", "Ada").attribute("a", true).cdata();
for (const name of ["name!2", "g:id", "employee/name", "root/name", "/root/employee/name/first"] as const) {
  xb.addElement(name);
}

// @ts-expect-error: a typing mistake
xb.addElement("frist", "Ada");
// @ts-expect-error: no such path
xb.addElement("root/first", "Ada");
// @ts-expect-error: only in a comment
xb.setKey("hidden", 1);
// @ts-expect-error: a key has no text to write
xb.setKey("employee", 1).cdata();

declare const fromFile: string;
new XmlBuilder(fromFile).addElement("anything");
