//! Runs another program in a scratch folder. However that ends, no process and no file is left.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, ErrorKind};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use signal_hook::consts::TERM_SIGNALS;
use signal_hook::{flag, low_level};
use tempfile::TempDir;

/// How often a signal, and the program's end, are looked for.
const POLL: Duration = Duration::from_millis(20);

/// How long killed processes get to close their output.
const LAST_WAIT: Duration = Duration::from_secs(2);

const LAST_LINES: usize = 10;

pub struct Job {
    /// It is dropped first, so it is gone before a held signal ends this process.
    folder: TempDir,
    signals: HeldSignals,
}

pub struct Ending {
    pub status: ExitStatus,
    /// The last that it printed, on either stream.
    lines: VecDeque<String>,
}

impl Ending {
    /// The end of a sentence on its failure.
    pub fn last_words(&self) -> String {
        let start = if self.lines.is_empty() { " without a word" } else { "; its last words were" };
        self.lines.iter().fold(start.to_owned(), |text, line| text + "\n    " + line)
    }
}

impl Job {
    /// From now on, Ctrl-C and its like take effect when the job is dropped.
    pub fn new() -> io::Result<Self> {
        let signals = HeldSignals::new()?;
        Ok(Self { folder: TempDir::with_prefix("lrsearch-")?, signals })
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// `hear` gets each line that the program prints.
    pub fn run(&self, mut command: Command, mut hear: impl FnMut(&str)) -> io::Result<Ending> {
        let (output, writer) = io::pipe()?;
        command.current_dir(self.folder()).stdin(Stdio::null());
        command.stdout(writer.try_clone()?).stderr(writer);
        let (lines, mut last) = (lines_of(output)?, VecDeque::new());
        let mut keep = |line: String| {
            hear(&line);
            last.push_back(line);
            last.drain(..last.len().saturating_sub(LAST_LINES));
        };
        let mut group = Group::start(command)?;
        let status = loop {
            match lines.recv_timeout(POLL) {
                Ok(line) => keep(line),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => thread::sleep(POLL),
            }
            match group.0.try_wait() {
                _ if self.signals.caught().is_some() => break Err(ErrorKind::Interrupted.into()),
                Ok(None) => {}
                Ok(Some(status)) => break Ok(status),
                Err(error) => break Err(error),
            }
        };
        drop(group);
        // Once the output is closed, no process is left to write in the folder.
        std::iter::from_fn(|| lines.recv_timeout(LAST_WAIT).ok()).for_each(keep);
        status.map(|status| Ending { status, lines: last })
    }
}

/// The lines that are not blank, as plain text.
fn lines_of(output: io::PipeReader) -> io::Result<Receiver<String>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let lines = BufReader::new(output).split(b'\n').map_while(Result::ok);
        let lines = lines.map(|line| String::from_utf8_lossy(&line).replace(char::is_control, " "));
        lines.filter(|line| !line.trim().is_empty()).try_for_each(|line| sender.send(line))
    })?;
    Ok(receiver)
}

/// A program and all that it starts. Dropping it kills them.
struct Group(Child);

impl Group {
    /// It takes the command, whose copies of the pipe must be closed for the output to end.
    fn start(mut command: Command) -> io::Result<Self> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command.spawn().map(Self)
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        // These fail only if all have ended already.
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Notes a signal that would end this process, and lets it do so when dropped.
struct HeldSignals {
    /// The signal's number, or 0.
    caught: Arc<AtomicUsize>,
    are_released: Arc<AtomicBool>,
}

impl HeldSignals {
    fn new() -> io::Result<Self> {
        let held = Self { caught: Arc::default(), are_released: Arc::default() };
        for signal in TERM_SIGNALS.iter().copied().chain(hangup()) {
            flag::register_conditional_default(signal, held.are_released.clone())?;
            flag::register_usize(signal, held.caught.clone(), signal as usize)?;
        }
        Ok(held)
    }

    fn caught(&self) -> Option<i32> {
        Some(self.caught.load(Ordering::SeqCst) as i32).filter(|&signal| signal != 0)
    }
}

impl Drop for HeldSignals {
    fn drop(&mut self) {
        self.are_released.store(true, Ordering::SeqCst);
        if let Some(signal) = self.caught() {
            // It returns only for a signal that it does not know.
            let _ = low_level::emulate_default_handler(signal);
        }
    }
}

/// The signal of a closed terminal, unless it may be ignored: a handler would undo `nohup`.
fn hangup() -> Option<i32> {
    const SIGHUP: i32 = 1;
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let ignored = u128::from_str_radix(ignored.trim(), 16).ok()?;
    (ignored >> (SIGHUP - 1) & 1 == 0).then_some(SIGHUP)
}
