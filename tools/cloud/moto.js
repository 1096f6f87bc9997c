import { freePorts, launch } from "./processes.js";

/**
 * Starts the AWS emulator on a free loopback port.
 * @param {string} program
 */
export async function startMoto(program) {
  const [port] = await freePorts(1);
  const url = `http://127.0.0.1:${port}`;
  // It gets no AWS variable of the person who runs the tests.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("AWS_")));
  const server = launch([program, "--host", "127.0.0.1", "--port", `${port}`], env);
  try {
    await server.answers(() => fetch(`${url}/moto-api/data.json`).then((response) => response.arrayBuffer()));
  } catch (error) {
    await server.kill();
    throw error;
  }
  return { url, dispose: server.kill };
}
