import { alb } from './builtin/alb.ts';
import { apacheError } from './builtin/apache-error.ts';
import { combined } from './builtin/combined.ts';
import { common } from './builtin/common.ts';
import { elb } from './builtin/elb.ts';
import { envoy } from './builtin/envoy.ts';
import { haproxy } from './builtin/haproxy.ts';
import { ingressNginx } from './builtin/ingress-nginx.ts';
import { minimal } from './builtin/minimal.ts';
import { nginxError } from './builtin/nginx-error.ts';
import { nginxProxyManager } from './builtin/nginx-proxy-manager.ts';
import { nlb } from './builtin/nlb.ts';
import { s3 } from './builtin/s3.ts';
import { squid } from './builtin/squid.ts';
import { sslRequest } from './builtin/ssl-request.ts';
import { traefik } from './builtin/traefik.ts';
import { vpcFlow } from './builtin/vpc-flow.ts';
import { zeek } from './builtin/zeek.ts';
import type { FormatKind } from './format.ts';

/** The logs of web servers, proxies and networks. The more specific come first. */
export const WEB_FORMATS: readonly FormatKind[] = [
  zeek,
  vpcFlow,
  haproxy,
  ingressNginx,
  traefik,
  combined,
  common,
  minimal,
  sslRequest,
  alb,
  elb,
  s3,
  nlb,
  envoy,
  nginxProxyManager,
  squid,
  nginxError,
  apacheError,
];
