import { formatSize, Uploader } from '/partway.js';

const uploader = new Uploader({ url: '/uploads' });
const [drop, picker, files, template] = ['drop', 'picker', 'files', 'row'].map((id) =>
  document.getElementById(id),
);
const LABELS = {
  running: 'Uploading',
  paused: 'Paused',
  completed: 'Done',
  failed: 'Failed',
  cancelled: 'Cancelled',
};

function formatTime(milliseconds) {
  const seconds = Math.ceil(milliseconds / 1000);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

function add(file) {
  const row = template.content.firstElementChild.cloneNode(true);
  const [name, state, bar, detail, toggle, cancel] = [
    '.name',
    '.state',
    'progress',
    '.detail',
    '.toggle',
    '.cancel',
  ].map((selector) => row.querySelector(selector));
  let upload;

  const show = () => {
    const { percent = 0, bytesDone, speed, timeLeft } = upload.progress;
    const isRunning = upload.state === 'running';
    const label = isRunning && !navigator.onLine ? 'Waiting for the network' : LABELS[upload.state];
    // A screen reader speaks every change of a status.
    if (state.textContent !== label) state.textContent = label;
    row.dataset.state = upload.state;
    bar.value = percent;
    toggle.textContent = { paused: 'Resume', failed: 'Retry' }[upload.state] ?? 'Pause';
    for (const button of [toggle, cancel])
      button.setAttribute('aria-label', `${button.textContent} ${file.name}`);
    if (!isRunning && upload.state !== 'paused') return;
    const pace =
      isRunning && timeLeft ? ` · ${formatSize(Math.round(speed))}/s · ${formatTime(timeLeft)} left` : '';
    detail.textContent = `${formatSize(bytesDone)} of ${formatSize(file.size)}${pace}`;
  };
  const end = (text) => {
    show();
    detail.textContent = text;
    if (row.contains(document.activeElement)) picker.focus();
    toggle.parentElement.hidden = true;
  };
  const start = () => {
    upload = uploader.upload(file, { onProgress: show, onEvent: show });
    show();
    upload.then(
      ({ size, resumedBytes }) =>
        end(
          `${formatSize(size)}, verified${resumedBytes > 0 ? ` · ${formatSize(resumedBytes)} was there already` : ''}`,
        ),
      (error) => {
        if (error.code === 'Cancelled') return end('');
        detail.textContent = error.message;
      },
    );
  };

  name.textContent = file.name;
  bar.setAttribute('aria-label', file.name);
  toggle.onclick = () => ({ running: upload.pause, paused: upload.resume, failed: start })[upload.state]?.();
  cancel.onclick = () =>
    upload.cancel().then(
      () => upload.state === 'failed' && row.remove(),
      (error) => {
        detail.textContent = error.message;
      },
    );
  files.append(row);
  start();
}

picker.onchange = () => {
  for (const file of picker.files) add(file);
  picker.value = '';
};
// On the whole page, so that a near miss does not open the file in its place.
document.ondragover = (event) => {
  event.preventDefault();
  drop.classList.add('over');
};
document.ondragleave = () => drop.classList.remove('over');
document.ondrop = (event) => {
  event.preventDefault();
  drop.classList.remove('over');
  for (const file of event.dataTransfer.files) add(file);
};
