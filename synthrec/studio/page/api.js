// Requests to the studio's server.

const token = new URLSearchParams(location.search).get("token");

/** Gives JSON, or an ArrayBuffer of sound. Throws an Error whose message is for the user. */
export async function ask(action, body = {}) {
  let response;
  try {
    const headers = {"X-Token": token};
    response = await fetch(`api/${action}`, {method: "POST", headers, body: body instanceof Blob ? body : JSON.stringify(body)});
  } catch {
    throw new Error("The studio does not answer. Is `synthrec studio` still running?");
  }
  const type = response.headers.get("content-type") ?? "";
  if (!response.ok) throw new Error(type.includes("json") ? (await response.json()).error : await response.text());
  return type.includes("json") ? response.json() : response.arrayBuffer();
}

/** A function that never runs twice at once. Calls made meanwhile become one more run. */
export function oneAtATime(work) {
  let running = null;
  let again = false;
  return function run() {
    again = Boolean(running);
    running ??= work().finally(() => {
      running = null;
      if (again) run();
    });
    return running;
  };
}
