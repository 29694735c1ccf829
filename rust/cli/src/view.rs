//! `relgb view`: a page for a browser.

use std::io::{self, IsTerminal, Write};
use std::process::{Command, Stdio};

use clap::Args;
use relgb::{Context, PersistenceModule, Result};
use relgb_viewer::Viewer;

#[derive(Args)]
pub struct Page {
    /// A line above the picture
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The port on 127.0.0.1 [default: a free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, as when standard output is no terminal
    #[arg(long)]
    no_browser: bool,
}

impl Page {
    /// The function that prints the address, and then serves until the run is stopped.
    pub fn prepare<'a>(
        &'a self,
        module: &PersistenceModule,
        name: &str,
        context: &'a Context,
    ) -> Result<impl Fn(&mut dyn Write) -> io::Result<()> + use<'a>> {
        let title = self.title.as_deref().unwrap_or(name);
        let viewer = Viewer::new(module, title, self.port.unwrap_or(0), context)?;
        Ok(move |out: &mut dyn Write| {
            writeln!(out, "{}", viewer.url())?;
            out.flush()?;
            if !self.no_browser && io::stdout().is_terminal() {
                let opener = if cfg!(target_os = "macos") { "open" } else { "xdg-open" };
                // With no opener, the printed address will do.
                let _ = Command::new(opener).arg(viewer.url()).stderr(Stdio::null()).spawn();
            }
            viewer.serve(context).map_err(io::Error::other)
        })
    }
}
