import { fromSeconds } from '../fields/numbers.ts';
import { fromLogFormat } from '../parsing/log-format.ts';
import type { Value } from '../value.ts';
import type { FormatKind, Reading } from './format.ts';

const BALANCER_FIELDS =
  '$time_iso8601 $elb $remote_endpoint $target $request_processing_time $target_processing_time $response_processing_time ' +
  '$status $target_status $received_bytes $body_bytes_sent "$request"';
const CLIENT_FIELDS = '"$http_user_agent" $ssl_cipher $ssl_protocol';

/** The three stages together. A stage is -1 if the request never got through it. */
function totalTime(stages: string): Value {
  const seconds = stages.split(' ').map(Number);
  return seconds.every((stage) => stage >= 0)
    ? fromSeconds(seconds.reduce((sum, stage) => sum + stage).toFixed(6))
    : null;
}

/** Older logs stop after fewer fields. */
function loadBalancer(format: string, older: string): Reading {
  const reading = fromLogFormat(format, {
    isOpenEnded: true,
    otherwise: fromLogFormat(older, { isOpenEnded: true }).parse,
  });
  return {
    ...reading,
    fields: {
      ...reading.fields,
      host: [{ key: 'url', part: 'path', convert: (url) => /^\w+:\/\/(\[[^\]]*\]|[^:/]+)/.exec(url)?.[1] ?? null }],
      duration_ms: [
        {
          key: 'request_processing_time',
          append: [
            [' ', 'target_processing_time'],
            [' ', 'response_processing_time'],
          ],
          convert: totalTime,
        },
      ],
    },
  };
}

export const alb: FormatKind = {
  name: 'alb',
  description: 'AWS Application Load Balancer',
  build: () =>
    loadBalancer(
      `$type ${BALANCER_FIELDS} ${CLIENT_FIELDS} $target_group_arn "$trace_id" "$domain_name" "$chosen_cert_arn" ` +
        '$matched_rule_priority $request_creation_time "$actions_executed" "$redirect_url" "$error_reason"',
      `$type ${BALANCER_FIELDS} ${CLIENT_FIELDS}`,
    ),
};

export const elb: FormatKind = {
  name: 'elb',
  description: 'AWS Classic Load Balancer',
  build: () => loadBalancer(`${BALANCER_FIELDS} ${CLIENT_FIELDS}`, BALANCER_FIELDS),
};

const S3 =
  '$bucket_owner $bucket [$time_local] $remote_addr $remote_user $request_id $operation $key "$request" $status $error_code ' +
  '$body_bytes_sent $object_size $request_time_ms $turn_around_time "$http_referer" "$http_user_agent" $version_id';

export const s3: FormatKind = {
  name: 's3',
  description: 'AWS S3 server access log',
  build() {
    const quoted = fromLogFormat(S3, { isOpenEnded: true });
    // Operations that no HTTP request caused have bare dashes where the quotes would be.
    const requote = (text: string) =>
      text.replace(
        /^((?:[^ ]+ ){9})(-|"[^"]*")((?: [^ ]+){6}) (-|"[^"]*") (-|"[^"]*")/,
        (_, head, request, middle, referrer, agent) => {
          const [first, second, third] = [request, referrer, agent].map((value) => (value === '-' ? '"-"' : value));
          return `${head}${first}${middle} ${second} ${third}`;
        },
      );
    return {
      ...fromLogFormat(S3, { isOpenEnded: true, otherwise: (text) => quoted.parse(requote(text)) }),
      fields: { ...quoted.fields, host: [{ key: 'bucket' }] },
    };
  },
};
