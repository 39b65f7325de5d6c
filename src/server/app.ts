import { Hono, type Context } from 'hono';
import { UsageError } from '../base/errors.js';
import { assetRoutes } from './assets.js';
import { crossOrigin } from './cross-origin.js';
import type { Ask } from './openapi/examples.js';
import { failurePage } from './pages/failure.js';
import { page } from './pages/layout.js';
import { choose } from './parameters.js';
import { RequestError } from './request-error.js';
import { apiRoutes } from './routes/api.js';
import { changeRoutes } from './routes/changes.js';
import { checkRoutes, LIST_PATHS } from './routes/check.js';
import { downloadRoutes } from './routes/downloads.js';
import { padRoutes } from './routes/pads.js';
import { pageRoutes } from './routes/pages.js';
import { sparqlRoutes } from './routes/sparql.js';
import { PREFIX, type Services } from './services.js';

const HEADERS = Object.entries({
  'Content-Security-Policy':
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; " +
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-cache',
});

const SPARQL_PATHS = Object.values(PREFIX).map((prefix) => `${prefix}/sparql`);
const POSTED_PATHS = [...SPARQL_PATHS, ...LIST_PATHS];

export function createApp(services: Services): Hono {
  const app = new Hono({ strict: false });
  if (services.origins.length > 0) app.use(crossOrigin(services.origins));
  app.use(async (context, next) => {
    for (const [name, value] of HEADERS) context.header(name, value);
    const methods = ['GET', 'HEAD', ...(POSTED_PATHS.includes(context.req.path) ? ['POST'] : [])];
    if (!methods.includes(context.req.method)) {
      context.header('Allow', methods.join(', '));
      throw new RequestError(405, `this server is read-only, and takes no ${context.req.method} here`);
    }
    services.live.follow();
    if (services.live.isOutOfDate) context.header('Padflow-Out-Of-Date', 'true');
    await next();
  });

  const ask: Ask = (target, init) => app.request(target, init, {});
  app.route('/', apiRoutes(services)).route('/', pageRoutes(services, ask)).route('/', assetRoutes());
  app.route('/', checkRoutes(services));
  app.route('/', downloadRoutes(services));
  app.route('/', changeRoutes(services));
  for (const tableName of ['pads', 'unified'] as const) {
    app
      .route(PREFIX[tableName], padRoutes(services, tableName))
      .route(PREFIX[tableName], sparqlRoutes(services, tableName));
  }

  app.notFound((context) =>
    refuse(services, context, new RequestError(404, `there is nothing at ${context.req.path}`)),
  );
  app.onError((error, context) => {
    if (error instanceof RequestError) return refuse(services, context, error);
    if (error instanceof UsageError) return refuse(services, context, new RequestError(400, error.message));
    // A client that hangs up while it sends is no fault of ours.
    if (!context.req.raw.signal.aborted) services.onFailure(error);
    return refuse(services, context, new RequestError(500, 'the server failed. Its log says why'));
  });
  return app;
}

/** A page for a browser, plain text for a SPARQL client, and otherwise JSON. */
function refuse({ live }: Services, context: Context, error: RequestError): Response | Promise<Response> {
  const { status, message, retryAfter } = error;
  if (retryAfter) context.header('Retry-After', String(retryAfter));
  const { path } = context.req;
  context.header('Vary', 'Accept');
  const liked = choose({ 'application/json': 'json', 'text/html': 'html' }, context.req.header('Accept'));
  if (liked?.format === 'html' && !path.startsWith('/api/'))
    return page(context, live, failurePage(status, message), status);
  return SPARQL_PATHS.includes(path) ? context.text(`${message}\n`, status) : context.json({ error: message }, status);
}
