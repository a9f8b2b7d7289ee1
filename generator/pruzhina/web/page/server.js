// Requests to our own server.

import { tr } from "./dom.js";
import { work } from "./work.js";

export class Refused extends Error {
  constructor(problems) {
    super(problems.map((problem) => problem.message).join("\n"));
    this.problems = problems;
  }
}

export function address(path, query = {}) {
  return `${path}?${new URLSearchParams({ ...query, ...(work.language && { lang: work.language }) })}`;
}

/** A body that is no file goes as JSON. */
export async function request(path, { query, body, method = body ? "POST" : "GET" } = {}) {
  let response;
  try {
    response = await fetch(address(path, query), { method, body: body instanceof Blob ? body : body && JSON.stringify(body) });
  } catch {
    throw new Refused([{ key: "", message: tr("The server does not answer. Start pruzhina serve again; your work is kept.") }]);
  }
  if (!response.ok) throw new Refused((await response.json()).problems);
  return response;
}

/** Any refusal comes back as { problems }. */
export async function ask(path, options) {
  try {
    return await (await request(path, options)).json();
  } catch (error) {
    if (error instanceof Refused) return { problems: error.problems };
    throw error;
  }
}

/**
 * Questions of which only the latest counts: a slow answer never replaces a newer one.
 * Up to `most` are under way at once, so that fast typing does not pile work on the server.
 */
export function latestOnly(most) {
  let asked = 0;
  let underWay = 0;
  let waiting = null;

  async function start() {
    const { number, question, show } = waiting;
    waiting = null;
    underWay += 1;
    try {
      const answer = await question();
      if (number === asked) show(answer);
    } finally {
      underWay -= 1;
      if (waiting) start();
    }
  }

  const put = (question, show) => {
    waiting = { number: ++asked, question, show };
    if (underWay < most) start();
  };
  put.forget = () => {
    asked += 1;
    waiting = null;
  };
  return put;
}

export function saveAs(name, blob) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
