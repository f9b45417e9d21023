/** There is no cluster. To clients, the Worker is its one node, and each index is one shard on it. */
import type { JsonObject } from '../../../../base/json.ts';
import { BUILD } from '../../../request/version.ts';
import type { ApiRequest } from '../../endpoint/api-request.ts';

/** The node's id and name, and the cluster's name. */
export const NODE = 'skerry';
export const CLUSTER = { cluster_name: NODE, cluster_uuid: '_na_' };
export const ROLES = ['data', 'master'];
export const ROUTING = { state: 'STARTED', primary: true, node: NODE };

/** Elastic's 7.x clients refuse a server that claims less than 7.14. */
export const ELASTICSEARCH_VERSION = '8.19.0';
export const BUILD_FACTS = { build_flavor: 'default', build_type: 'skerry', build_hash: BUILD };

export const nodeCounts = (total: number): JsonObject => ({ total, successful: total, failed: 0 });

/** Where the caller reached it, so that a client which sniffs for nodes stays with this one. */
export function addressOf({ url }: ApiRequest): { host: string; address: string } {
  const { hostname, port, protocol } = new URL(url);
  return { host: hostname, address: `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}` };
}

export function describeNode(request: ApiRequest): JsonObject {
  const { host, address } = addressOf(request);
  return { name: NODE, transport_address: address, host, ip: host, roles: ROLES, attributes: {} };
}
