//! Finds librelgb, checks its ABI version, and holds its functions.

use std::ffi::{CStr, OsStr, c_char, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

const ABI_VERSION: u32 = 1;

pub const OK: i32 = 0;
pub const RUNNING: i32 = 1;
pub const ABSENT: i32 = 2;
pub const LIMIT: i32 = 6;

/// A failure is the message that Singular shows.
pub type Result<T> = std::result::Result<T, String>;
/// A job or a value of librelgb.
pub type Handle = *mut c_void;
type Text = *const c_char;

macro_rules! functions {
    ($($name:ident($($argument:ty),*) -> $result:ty;)*) => {
        /// The functions of `relgb.h`, without their prefix.
        pub struct Library {
            $(pub $name: unsafe extern "C" fn($($argument),*) -> $result,)*
        }

        impl Library {
            /// # Safety
            /// `file` is a librelgb of this ABI version, and is never unloaded.
            unsafe fn bind(file: &libloading::Library) -> Result<Self> {
                // SAFETY: the ABI version fixes these signatures.
                unsafe { Ok(Self { $($name: symbol(file, concat!("relgb_", stringify!($name)))?,)* }) }
            }
        }
    };
}

functions! {
    last_error() -> Text;
    job_new(Text, *mut Handle) -> i32;
    job_set_integers(Handle, Text, *const i64, u64) -> i32;
    job_set_text(Handle, Text, Text, u64) -> i32;
    job_set_value(Handle, Text, Handle) -> i32;
    job_start(Handle) -> i32;
    job_poll(Handle, i64) -> i32;
    job_progress(Handle, *mut Text, *mut u64, *mut u64) -> i32;
    job_cancel(Handle) -> i32;
    job_result(Handle, *mut Handle) -> i32;
    job_free(Handle) -> ();
    value_get(Handle, Text, *mut Handle) -> i32;
    value_integers(Handle, Text, *mut *const i64, *mut u64) -> i32;
    value_text(Handle, Text, *mut Text, *mut u64) -> i32;
    value_free(Handle) -> ();
}

/// # Safety
/// The symbol has type `T`.
unsafe fn symbol<T: Copy>(file: &libloading::Library, name: &str) -> Result<T> {
    // SAFETY: the caller's promise.
    let found = unsafe { file.get::<T>(name.as_bytes()) };
    found.map(|symbol| *symbol).map_err(|cause| format!("cannot load librelgb: {cause}"))
}

/// `RELGB_LIBRARY`, or else the library that was installed beside this module.
fn path() -> PathBuf {
    if let Some(path) = std::env::var_os("RELGB_LIBRARY").filter(|path| !path.is_empty()) {
        return path.into();
    }
    let name = if cfg!(target_os = "macos") {
        format!("librelgb.{ABI_VERSION}.dylib")
    } else {
        format!("librelgb.so.{ABI_VERSION}")
    };
    // SAFETY: zeros are a valid `Dl_info`, and `dladdr` fills it with C strings on success.
    unsafe {
        let mut module: libc::Dl_info = std::mem::zeroed();
        if libc::dladdr(path as *const c_void, &mut module) == 0 {
            return name.into();
        }
        Path::new(OsStr::from_bytes(CStr::from_ptr(module.dli_fname).to_bytes()))
            .with_file_name(name)
    }
}

fn load() -> Result<Library> {
    let path = path();
    // SAFETY: loading librelgb runs no code, and every version has `relgb_abi_version`. The other
    // functions are bound only if the version is ours, and the file is leaked.
    unsafe {
        let file = libloading::Library::new(&path)
            .map_err(|cause| format!("cannot load librelgb: {cause}"))?;
        let version = symbol::<unsafe extern "C" fn() -> u32>(&file, "relgb_abi_version")?();
        if version != ABI_VERSION {
            let path = path.display();
            return Err(format!(
                "{path} has ABI version {version}, but relgb.lib needs {ABI_VERSION}"
            ));
        }
        Library::bind(Box::leak(Box::new(file)))
    }
}

impl Library {
    /// The library, which is loaded at the first call.
    pub fn get() -> Result<&'static Self> {
        static LIBRARY: OnceLock<Result<Library>> = OnceLock::new();
        LIBRARY.get_or_init(load).as_ref().map_err(String::clone)
    }

    /// Turns a status into its message.
    pub fn require(&self, status: i32) -> Result<()> {
        if status == OK {
            return Ok(());
        }
        // SAFETY: the message is a C string that lasts until the next failure on this thread.
        Err(unsafe { CStr::from_ptr((self.last_error)()) }.to_string_lossy().into_owned())
    }
}
