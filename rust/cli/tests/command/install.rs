//! `cargo install` gives a command that works outside the checkout. Each test builds it anew.

use crate::{Shell, checkout};

fn install(prepare: &str, source: &str) {
    let (shell, checkout) = (Shell::new(), checkout().canonicalize().unwrap());
    let script = format!(
        "set -e; checkout='{}'; export CARGO_TARGET_DIR=$checkout/target/install-test
         git clone --quiet \"$checkout\" clone; {prepare}
         cargo install --quiet --debug --root installed {source} \
           --config profile.dev.debug=false --config profile.dev.package.relgb.opt-level=0 \
           --config profile.dev.package.relgb-filtrations.opt-level=0; rm -rf clone",
        checkout.display()
    );
    let (status, _, log) = shell.outcome(&script);
    assert_eq!(status, 0, "{log}");
    let job = "relgb present examples/multicritical.scc";
    assert_eq!(shell.run(&format!("installed/bin/{job}")), shell.run(job));
}

#[test]
#[ignore = "builds the committed tree anew"]
fn from_a_git_url() {
    install(":", "--locked --git \"file://$PWD/clone\"");
}

#[test]
#[ignore = "builds the committed tree anew"]
fn from_packaged_crates() {
    let version = env!("CARGO_PKG_VERSION");
    let libraries = ["relgb", "relgb-filtrations", "relgb-formats", "relgb-viewer"];
    let unpack = format!(
        "(cd clone && cargo package --quiet --no-verify --workspace)
         for name in relgb-cli {}; do
           tar xf \"$CARGO_TARGET_DIR/package/$name-{version}.crate\"
         done",
        libraries.join(" ")
    );
    // The patches stand for the registry, which has the libraries once they are published.
    let patch = |name| format!("--config \"patch.crates-io.{name}.path='$PWD/{name}-{version}'\"");
    install(&unpack, &format!("--path relgb-cli-{version} {}", libraries.map(patch).join(" ")));
}
