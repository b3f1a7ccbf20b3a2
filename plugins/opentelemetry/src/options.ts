import { option, scopeOption } from 'logwright';

export const PROTOCOLS = ['http/json', 'http/protobuf'] as const;
export const COMPRESSIONS = ['none', 'gzip'] as const;

const headerOptions = {
  name: option.string({ required: true, description: "The header's name." }),
  value: option.string({ required: true, fromText: true, secret: true, description: "The header's value." }),
};

const resourceAttributeOptions = {
  name: option.string({ required: true, aliases: ['key'], description: 'The name, such as service.version.' }),
  value: option.string({ default: '', fromText: true, description: 'The value.' }),
};

/** The options of `OtlpAppender`. */
export const otlpAppenderOptions = {
  endpoint: option.string({
    secret: true,
    aliases: ['url'],
    description: 'The URL to post to; one with no path gets /v1/logs. Else from OTEL_*, or http://localhost:4318.',
  }),
  protocol: option.choice(PROTOCOLS, { description: 'The encoding. Else from OTEL_*, or http/json.' }),
  compression: option.choice(COMPRESSIONS, { description: 'How requests are compressed. Else from OTEL_*, or none.' }),
  headers: option.groups('Header', headerOptions, { description: 'Request headers, on top of those from OTEL_*.' }),
  proxy: option.string({
    description: 'The URL of a proxy, or none. The default follows HTTP_PROXY, HTTPS_PROXY and NO_PROXY.',
  }),
  sendTimeout: option.duration({
    aliases: ['timeout'],
    description: 'How long one attempt may take; 0 for no limit. Else from OTEL_*, or 10s.',
  }),
  certificate: option.path({ description: "A PEM file of the authorities to trust, in place of Node's own." }),
  clientCertificate: option.path({ description: 'A PEM file with the certificate to show to the server.' }),
  clientKey: option.path({ description: 'A PEM file with the private key of clientCertificate.' }),
  serviceName: option.string({ description: "The resource's service.name. Else from OTEL_*." }),
  resourceAttributes: option.groups('ResourceAttribute', resourceAttributeOptions, {
    description: 'Attributes of the resource, on top of those from OTEL_*.',
  }),
  includeLocation: option.boolean({ default: false, description: 'Adds the call site as code.* attributes.' }),
  attributeCountLimit: option.integer({
    min: 0,
    description: 'The most attributes on a record. Else from OTEL_*, or 128.',
  }),
  attributeValueLengthLimit: option.integer({
    min: 0,
    description: 'The most characters in a string within an attribute. Else from OTEL_*, or no limit.',
  }),
  maxQueuedEvents: option.integer({
    min: 1,
    description: 'The most events that may wait, beside maxQueueSize. Else from OTEL_*, or no limit.',
  }),
  disabled: option.boolean({ description: 'If true, events are ignored. Else from OTEL_SDK_DISABLED.' }),
  scope: scopeOption,
};
