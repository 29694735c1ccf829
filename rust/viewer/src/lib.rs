//! Shows a persistence module in a browser: its Hilbert function with the Betti degrees, a line to
//! drag, and the barcode along that line.
//!
//! The page is served on loopback only, below a random token, and loads nothing from elsewhere.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! use relgb::{Axis, Cells, Characteristic, Complex, Context, Grid, Stop};
//! let (context, mut point) = (Context::new(), Cells::new(1));
//! point.push_births(&[0]);
//! point.end_cell();
//! let grid = Grid::new(vec![Axis::discrete([0])?])?;
//! let module = Complex::new(Characteristic::new(2)?, grid, vec![point], &context)?.homology(0);
//!
//! let viewer = relgb_viewer::Viewer::new(&module, "a point", 0, &context)?;
//! assert!(viewer.url().starts_with("http://127.0.0.1:"));
//! context.stop(Stop::Cancelled); // as another thread would
//! viewer.serve(&context)?;
//! # Ok(())
//! # }
//! ```

mod scene;

use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use relgb::{Context, Error, PersistenceModule, Result};
use tiny_http::{Header, Response, Server};

use scene::Scene;

const FILES: [(&str, &str, &str); 3] = [
    ("", "text/html; charset=utf-8", include_str!("../page/index.html")),
    ("viewer.css", "text/css; charset=utf-8", include_str!("../page/viewer.css")),
    ("viewer.js", "text/javascript; charset=utf-8", include_str!("../page/viewer.js")),
];
const TEXT: &str = "text/plain; charset=utf-8";
const HEADERS: [(&str, &str); 4] = [
    (
        "Content-Security-Policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:",
    ),
    ("X-Content-Type-Options", "nosniff"),
    ("Referrer-Policy", "no-referrer"),
    ("Cache-Control", "no-store"),
];
/// How soon a server sees that it is stopped.
const TICK: Duration = Duration::from_millis(50);

/// A module, and an address at which to show it.
pub struct Viewer {
    scene: Mutex<Scene>,
    listener: Mutex<Option<TcpListener>>,
    port: u16,
    token: String,
}

impl Viewer {
    /// Computes the minimal presentation of `module`, and takes `port` on loopback, or a free one
    /// if that is 0.
    pub fn new(
        module: &PersistenceModule,
        title: &str,
        port: u16,
        context: &Context,
    ) -> Result<Self> {
        let refused = |cause| Error::Invalid(format!("cannot listen on port {port}: {cause}"));
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(refused)?;
        let port = listener.local_addr().map_err(refused)?.port();
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes)
            .map_err(|cause| Error::Unsupported(format!("no random numbers: {cause}")))?;
        Ok(Self {
            scene: Scene::new(module, title, context)?.into(),
            listener: Some(listener).into(),
            port,
            token: format!("{:032x}", u128::from_le_bytes(bytes)),
        })
    }

    /// The address of the page. Whoever knows it, on this machine, can see the module.
    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// Answers the browser until `context` is stopped, and then gives up the port.
    pub fn serve(&self, context: &Context) -> Result<()> {
        let failed =
            |cause: &dyn ToString| Error::Invalid(format!("viewer: {}", cause.to_string()));
        let listener = self.listener.lock().unwrap_or_else(PoisonError::into_inner).take();
        let listener = listener.ok_or_else(|| failed(&"it has been served already"))?;
        without_delay(&listener);
        let server = Server::from_listener(listener, None).map_err(|cause| failed(&cause))?;
        while context.check().is_ok() {
            let Some(request) = server.recv_timeout(TICK).map_err(|cause| failed(&cause))? else {
                continue;
            };
            let (status, kind, body) = self.answer(request.url(), context);
            let mut response = Response::from_string(body).with_status_code(status);
            for (name, value) in HEADERS.into_iter().chain([("Content-Type", kind)]) {
                Header::from_bytes(name, value).into_iter().for_each(|h| response.add_header(h));
            }
            // A browser that has gone needs no answer.
            let _ = request.respond(response.with_chunked_threshold(usize::MAX));
        }
        Ok(())
    }

    /// The status, the media type and the body.
    fn answer(&self, url: &str, context: &Context) -> (u16, &'static str, String) {
        let (token, path) = url.trim_start_matches('/').split_once('/').unwrap_or_default();
        // The time taken tells nothing of where a guess goes wrong.
        let difference = token.bytes().zip(self.token.bytes()).fold(0, |sum, (a, b)| sum | a ^ b);
        if difference != 0 || token.len() != self.token.len() {
            return (403, TEXT, "Open the whole address that relgb gave.".into());
        }
        let (path, query) = path.split_once('?').unwrap_or((path, ""));
        if let Some(&(_, kind, body)) = FILES.iter().find(|file| file.0 == path) {
            return (200, kind, body.into());
        }
        let mut scene = self.scene.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = match path {
            "module" => Ok(scene.describe()),
            "plane" => scene.plane(query, context),
            "barcode" => scene.barcode(query, context),
            _ => return (404, TEXT, "There is no such page.".into()),
        };
        match answer {
            Ok(json) => (200, "application/json", json.to_string()),
            Err(error) => (400, TEXT, error.to_string()),
        }
    }
}

/// The server writes a head and a body apart, and TCP would hold the body back for 40 ms. Its
/// connections inherit this option, which `std` sets only on a stream.
fn without_delay(listener: &TcpListener) {
    if let Ok(socket) = listener.try_clone() {
        let _ = std::net::TcpStream::from(std::os::fd::OwnedFd::from(socket)).set_nodelay(true);
    }
}
