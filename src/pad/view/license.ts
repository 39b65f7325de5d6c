import { valueOf } from '../../base/rdf/term.js';
import { term } from '../../base/rdf/vocabulary.js';
import type { PadNode } from './graph.js';
import type { License } from './types.js';

const CREATIVE_COMMONS =
  /^https:\/\/creativecommons\.org\/(?:licenses\/([a-z-]+)\/([\d.]+)|publicdomain\/zero\/1\.0)\/$/;

export function licensesOf(holder: PadNode): License[] {
  const licenses: License[] = [];
  for (const node of holder.nodes(term('dcterms:license'))) licenses.push(licenseOf(node));
  return licenses;
}

function licenseOf(node: PadNode): License {
  const address = valueOf(node.term);
  const [isCreativeCommons, kind, version] = CREATIVE_COMMONS.exec(address) ?? [];
  if (isCreativeCommons) {
    // 4.0 also stands for "version not stated", so people are not shown it.
    return { name: kind ? `CC ${kind.toUpperCase()}${version === '4.0' ? '' : ` ${version}`}` : 'CC0', url: address };
  }
  if (node.claims.length === 0) return { name: address, url: address };
  const url = node.text(term('schema:url'));
  return { name: node.text(term('schema:name')) ?? url ?? address, url };
}
