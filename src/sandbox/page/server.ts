/** Calls the sandbox as the person, and in the place, that the address names. Throws what the sandbox objects to. */
export async function call<T>(path: string, parameters: Record<string, string> = {}, body?: BodyInit): Promise<T> {
  const query = new URLSearchParams({
    ...Object.fromEntries(new URLSearchParams(location.hash.slice(1))),
    ...parameters,
  });
  const response = await fetch(`${path}?${query}`, { method: 'POST', body }).catch(() => {
    throw new Error('The sandbox has stopped. Start it again and reload this page.');
  });
  const answer = await response.json();
  if (answer.error) throw new Error(answer.error);
  return answer;
}
