exports.work = require('./code-cache.js').loadWorker().work;
