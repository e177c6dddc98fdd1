import type { Group } from "./group.ts";
import { payments } from "./payments.ts";
import { modelReading, modelWriting, tree } from "./reading.ts";
import { builder, grouping, objects } from "./writing.ts";

/** Each makes its data only when it is called. */
export const GROUPS: Record<string, () => Group> = {
  plain: () => grouping("plain"),
  hard: () => grouping("hard"),
  objects,
  payments,
  builder,
  tree,
  "model-reading": modelReading,
  "model-writing": modelWriting,
};
