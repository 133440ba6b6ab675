//! How much memory the process holds, and how much more it may take.

use std::fs::read_to_string;
use std::path::Path;

use super::mapping::Mapping;
use super::reserve;

/// Memory in use, in bytes, in each of the ways that a limit counts it.
#[derive(Clone, Copy, Default)]
struct Usage {
    mapped: usize,
    data: usize,
    resident: usize,
}

impl Usage {
    /// All zero where the system does not tell. The reserve is not counted: it lies in the part
    /// that a ceiling leaves free.
    fn now() -> Self {
        let status = read_to_string("/proc/self/status").unwrap_or_default();
        let bytes = |key| number_after(&status, key).unwrap_or(0) << 10;
        let in_use = |key| bytes(key).saturating_sub(reserve::spare_bytes());
        Self { mapped: in_use("VmSize:"), data: in_use("VmData:"), resident: bytes("VmRSS:") }
    }
}

/// The usage that a call must stay below.
#[derive(Clone, Copy)]
pub struct Ceiling {
    most: Usage,
    /// What that left to the call at its start.
    room: usize,
}

impl Ceiling {
    pub const NONE: Self = Self {
        most: Usage { mapped: usize::MAX, data: usize::MAX, resident: usize::MAX },
        room: usize::MAX,
    };

    /// Allows `limit` more bytes, and at most three quarters of what the system has left. The
    /// last quarter covers what is allocated between two checks, and the clean-up.
    pub fn new(limit: Option<usize>) -> Self {
        let now = Usage::now();
        let share = |left: Option<usize>| left.map_or(usize::MAX, |left| left / 4 * 3);
        let limits = read_to_string("/proc/self/limits").unwrap_or_default();
        let below_rlimit = |key, used: usize| {
            used.saturating_add(share(
                number_after(&limits, key).map(|most| most.saturating_sub(used)),
            ))
        };
        let meminfo = read_to_string("/proc/meminfo").unwrap_or_default();
        let physical = number_after(&meminfo, "MemAvailable:").map(|kb| kb << 10);
        let room = share(physical).min(share(cgroup_room())).min(limit.unwrap_or(usize::MAX));
        let most = Usage {
            mapped: below_rlimit("Max address space", now.mapped),
            data: below_rlimit("Max data size", now.data),
            resident: now.resident.saturating_add(room),
        };
        Self { most, room: room.min(most.mapped - now.mapped).min(most.data - now.data) }
    }

    /// Whether less than a quarter of the room is left.
    pub fn is_near(&self) -> bool {
        !self.has_room(self.room / 4)
    }

    /// Whether `bytes` more of address space, left untouched, would fit.
    pub fn admits_mapping(&self, bytes: usize) -> bool {
        let most = self.most.mapped;
        (most == usize::MAX || Usage::now().mapped.saturating_add(bytes) <= most)
            && Mapping::is_granted(bytes)
    }

    /// Whether `bytes` more would fit. The system is asked too, since its limits may have changed.
    pub fn admits(&self, bytes: usize) -> bool {
        self.has_room(bytes) && Mapping::is_granted(bytes)
    }

    fn has_room(&self, bytes: usize) -> bool {
        let (now, most) = (Usage::now(), self.most);
        [(now.mapped, most.mapped), (now.data, most.data), (now.resident, most.resident)]
            .into_iter()
            .all(|(used, most)| used.saturating_add(bytes) <= most)
    }
}

/// The bytes of the process that are in memory.
pub fn resident() -> usize {
    Usage::now().resident
}

/// Has the C library give freed memory back, since what it keeps counts against a ceiling.
#[allow(unsafe_code)]
pub fn trim() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it has no precondition.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// Where one version of the control groups keeps its figures.
struct Hierarchy {
    root: &'static str,
    /// A file for each limit. Beyond `memory.high` a process is not killed, but all but halted.
    limits: &'static [&'static str],
    /// The entries of `memory.stat` for what cannot be dropped, as file cache can.
    held: [&'static str; 2],
}

const VERSION_2: Hierarchy = Hierarchy {
    root: "/sys/fs/cgroup",
    limits: &["memory.max", "memory.high"],
    held: ["anon ", "shmem "],
};
const VERSION_1: Hierarchy = Hierarchy {
    root: "/sys/fs/cgroup/memory",
    limits: &["memory.limit_in_bytes"],
    held: ["total_rss ", "total_shmem "],
};

impl Hierarchy {
    fn room(&self, group: &Path) -> Option<usize> {
        let read = |file| read_to_string(format!("{}{}/{file}", self.root, group.display())).ok();
        let limit = self.limits.iter().filter_map(|&file| number_after(&read(file)?, "")).min()?;
        let statistics = read("memory.stat").unwrap_or_default();
        let held = self.held.iter().filter_map(|key| number_after(&statistics, key)).sum();
        Some(limit.saturating_sub(held))
    }
}

/// The least room in the process's control group and those above it.
fn cgroup_room() -> Option<usize> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let rooms = groups.lines().filter_map(|line| {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        let hierarchy = match controllers {
            "" => VERSION_2,
            names if names.split(',').any(|name| name == "memory") => VERSION_1,
            _ => return None,
        };
        Path::new(path).ancestors().filter_map(|group| hierarchy.room(group)).min()
    });
    rooms.min()
}

/// The number that follows `key` at the start of a line.
fn number_after(text: &str, key: &str) -> Option<usize> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}
