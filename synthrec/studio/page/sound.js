// Playing and recording.

import {ask} from "./api.js";
import {settled, view} from "./draft.js";

const MOST_SECONDS = 29;
let context, playing, stopRecording;

export async function play(wav, start = 0, end = Infinity) {
  context ??= new AudioContext();
  const buffer = await context.decodeAudioData(wav);
  playing?.stop();
  playing = new AudioBufferSourceNode(context, {buffer});
  playing.connect(context.destination);
  playing.start(0, Math.max(start, 0), Math.min(end, buffer.duration) - Math.max(start, 0));
}

/** `what` has a `text` or a `phoneme`. */
export async function say(what) {
  await settled();
  await play(await ask("say", {...what, voice: view.voice}));
}

function asWav(blocks, rate) {
  const bytes = blocks.reduce((sum, block) => sum + block.byteLength, 0);
  const [mono, float, bits] = [1, 3, 32];
  const format = new Uint32Array([16, (mono << 16) | float, rate, 4 * rate, (bits << 16) | 4]);
  return new Blob(["RIFF", new Uint32Array([bytes + 36]), "WAVEfmt ", format, "data", new Uint32Array([bytes]), ...blocks]);
}

/** Records until it is called again, and then gives a WAV file. That second call gives null. */
export async function toggleRecording(onStart) {
  if (stopRecording) return stopRecording() ?? null;
  const stopped = new Promise((resolve) => (stopRecording = resolve));
  const [recording, blocks] = [new AudioContext(), []];
  let stream, timer;
  try {
    // The browser's cleaning distorts the very spectra that are matched.
    const audio = {echoCancellation: false, noiseSuppression: false, autoGainControl: false};
    stream = await navigator.mediaDevices.getUserMedia({audio});
    await recording.audioWorklet.addModule("page/tap.js");
    const tap = new AudioWorkletNode(recording, "tap", {numberOfOutputs: 0, channelCount: 1, channelCountMode: "explicit"});
    tap.port.onmessage = (event) => blocks.push(event.data);
    recording.createMediaStreamSource(stream).connect(tap);
    timer = setTimeout(stopRecording, 1000 * MOST_SECONDS);
    onStart();
    await stopped;
    return asWav(blocks, recording.sampleRate);
  } catch (error) {
    throw new Error(`The microphone cannot be used: ${error.message}`);
  } finally {
    clearTimeout(timer);
    stopRecording = null;
    stream?.getTracks().forEach((track) => track.stop());
    recording.close();
  }
}
