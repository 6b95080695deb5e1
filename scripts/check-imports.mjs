// Reports what breaks dependency-cruiser's rules, and any ring of more than three files, types included. Those rules
// can forbid every cycle or none, and a few files that are truly recursive are fine.
//
//   depcruise src --output-type json | node scripts/check-imports.mjs
import { json } from 'node:stream/consumers';

const MOST_FILES_IN_A_RING = 3;

const { modules, summary } = await json(process.stdin);
const importsOf = new Map(
  modules.map(({ source, dependencies }) => [source, dependencies.map((each) => each.resolved)]),
);
const reachedFrom = new Map([...importsOf.keys()].map((file) => [file, reachable(file)]));
const ringOf = (file) => [...reachedFrom.get(file)].filter((other) => reachedFrom.get(other)?.has(file)).sort();
const rings = [...importsOf.keys()].map(ringOf).filter((ring) => ring.length > MOST_FILES_IN_A_RING);

const faults = [
  ...summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`),
  ...new Set(rings.map((ring) => `${ring.length} files import each other in a ring: ${ring.join(', ')}`)),
];
console.log(faults.join('\n') || `The imports of ${modules.length} files keep the rules.`);
if (faults.length > 0) process.exitCode = 1;

function reachable(start) {
  const seen = new Set([start]);
  // The set grows as it is read.
  for (const file of seen) for (const next of importsOf.get(file) ?? []) seen.add(next);
  return seen;
}
