// What the planner's grid and the employee's month share: typing a shift's code, and saving in order.

const PAUSE = 600;

/** Calls `choose` with a code as soon as no longer one can be meant, or else after a pause. */
export function shiftTyper(codes, choose) {
  let typed = "";
  let timer;
  const matches = (text) => codes().filter((code) => code.toLowerCase().startsWith(text));

  function cancel() {
    clearTimeout(timer);
    typed = "";
  }

  function finish() {
    const code = typed && matches(typed).find((each) => each.length === typed.length);
    cancel();
    if (code) choose(code);
  }

  function type(key) {
    const letter = key.toLowerCase();
    clearTimeout(timer);
    typed = matches(typed + letter).length ? typed + letter : letter;
    if (matches(typed).some((code) => code.length > typed.length)) timer = setTimeout(finish, PAUSE);
    else finish();
  }

  return { type, finish, cancel };
}

let requests = Promise.resolve();

/** Like `htmx.ajax`, but one at a time and in order, so that fast typing loses nothing. */
export function inTurn(verb, url, options) {
  const send = () => htmx.ajax(verb, url, options).catch(() => {}); // the page tells of a failure
  requests = requests.then(send);
}
