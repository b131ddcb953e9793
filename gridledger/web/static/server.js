// Asking the server for a view's data.

export async function ask(name, parameters = {}, signal = null, body = null) {
  const response = await fetch(`/view/${name}?${new URLSearchParams(parameters)}`, {
    signal,
    body,
    method: body ? "POST" : "GET",
  }).catch((error) => {
    if (error.name === "AbortError") throw error;
    throw new Error("The server does not answer. Is `gridledger serve` still running?");
  });
  if (response.ok) return response.json();
  const refusal = await response.json().catch(() => ({ detail: response.statusText }));
  throw new Error(refusal.detail);
}
