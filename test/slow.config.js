// The tests that need only Node, but would nearly double the time of `npm test`.
export default {
  files: ['test/**/*.slow.test.js'],
  workerThreads: false,
  timeout: '5m',
};
