import { z } from 'zod';
import { type CallName, contract } from '../api/contract.js';
import { errorCodes } from '../api/FragError.js';
import { packageVersion } from '../runtime/packageVersion.js';
import { isExport, ndjson } from './serveCall.js';

type Json = Record<string, unknown>;

const errorData = z.object({ code: z.enum(errorCodes), message: z.string() });
const errorReply = { $ref: '#/components/responses/Error' };

/** The schemas that have ids. A reference is resolved from the root of the whole description, so they are kept there. */
const namedSchemas: Json = {};

function schemaOf(type: z.ZodType, io: 'input' | 'output'): { schema: Json } {
  const schema: Json = z.toJSONSchema(type, {
    io,
    unrepresentable: 'any',
    override: ({ jsonSchema }) => {
      // Later releases may add fields, and a generated client must not refuse them.
      if (io === 'output' && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  delete schema.$schema;
  const { $defs, ...own } = JSON.parse(
    JSON.stringify(schema).replaceAll('"#/$defs/', '"#/components/schemas/'),
  ) as Json;
  Object.assign(namedSchemas, $defs);
  return { schema: own };
}

function callMessage(name: CallName): z.ZodType {
  const { event, output } = contract[name];
  return z.union([
    ...(event instanceof z.ZodNever ? [] : [z.object({ type: z.literal('event'), event })]),
    z.object({ type: z.literal('result'), result: output }),
    z.object({ type: z.literal('error'), error: errorData }),
  ]);
}

function describeCall(name: CallName): Json {
  const { summary, input, output } = contract[name];
  const plain = isExport(name)
    ? { 'text/plain': schemaOf(z.string(), 'output') }
    : { 'application/json': schemaOf(output, 'output') };
  return {
    post: {
      operationId: name.replace(/\.(\w)/g, (_, letter: string) => letter.toUpperCase()),
      tags: [name.split('.')[0]],
      summary,
      requestBody: { required: true, content: { 'application/json': schemaOf(input, 'input') } },
      responses: {
        200: {
          description: `The result. With \`Accept: ${ndjson}\`, one message a line: events, then a result or an error.`,
          content: { ...plain, [ndjson]: schemaOf(callMessage(name), 'output') },
        },
        default: errorReply,
      },
    },
  };
}

function describeUpload(): Json {
  const query = (name: string, description: string): Json => ({
    name,
    in: 'query',
    required: true,
    description,
    schema: { type: 'string' },
  });
  const replies = (description: string, result: z.ZodType): Json => ({
    200: { description, content: { 'application/json': schemaOf(result, 'output') } },
    default: errorReply,
  });
  const batch = query('batch', 'Any name for a set of files: up to 64 letters, digits, hyphens or underscores.');
  return {
    post: {
      operationId: 'upload',
      tags: ['upload'],
      summary: 'Save a file in a temporary folder, for calls that take a path.',
      parameters: [batch, query('name', "The file's relative path within the batch.")],
      requestBody: { required: true, content: { 'application/octet-stream': {} } },
      responses: replies('Where the file and its batch are.', z.object({ path: z.string(), folder: z.string() })),
    },
    delete: {
      operationId: 'discardUpload',
      tags: ['upload'],
      summary: "Remove a batch's files.",
      parameters: [batch],
      responses: replies('The files are gone.', z.object({})),
    },
  };
}

/** The OpenAPI description of the HTTP API, made from the contract. */
export function describeApi(serverUrl: string): Json {
  const calls = (Object.keys(contract) as CallName[]).map((name) => [`/api/${name}`, describeCall(name)]);
  return {
    openapi: '3.1.0',
    info: {
      title: 'FRAG Desktop',
      version: packageVersion(),
      description: 'Ask knowledge graphs questions, and read the reasoning paths. Closing a request cancels its call.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: serverUrl }],
    security: [{ token: [] }],
    paths: { ...Object.fromEntries(calls), '/upload': describeUpload() },
    components: {
      schemas: namedSchemas,
      securitySchemes: { token: { type: 'http', scheme: 'bearer', description: 'Printed by `frag serve`.' } },
      responses: {
        Error: {
          description: 'What went wrong, and what to do.',
          content: { 'application/json': schemaOf(z.object({ error: errorData }), 'output') },
        },
      },
    },
  };
}
