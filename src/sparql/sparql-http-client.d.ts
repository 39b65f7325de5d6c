// The package has no types. These are the parts that we use, with a `fetch` that only hands back its arguments.
declare module 'sparql-http-client/SimpleClient.js' {
  type Request = [url: string | URL, init: { method: 'GET' | 'POST'; headers: Headers; body?: string }];
  type Build = (
    text: string,
    options: { headers: Record<string, string>; parameters: URLSearchParams; update: boolean },
  ) => Promise<Request>;

  export default class SimpleClient {
    constructor(options: { endpointUrl: string; updateUrl: string; fetch: (...request: Request) => Request });
    get: Build;
    postDirect: Build;
    postUrlencoded: Build;
  }
}
