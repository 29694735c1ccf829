//! Compiles the C++ glue against Singular's headers.

fn main() {
    // The running Singular provides the symbols, so nothing is linked.
    let singular = pkg_config::Config::new()
        .cargo_metadata(false)
        .probe("Singular")
        .expect("pkg-config must find Singular's headers (Debian: libsingular4-dev)");
    let mut build = cxx_build::bridge("src/lib.rs");
    for path in &singular.include_paths {
        build.flag("-isystem").flag(path);
    }
    for (name, value) in &singular.defines {
        build.define(name, value.as_deref());
    }
    let files = ["field", "matrix", "numbers", "procedures", "ring", "value"];
    build.files(files.map(|name| format!("glue/{name}.cc")));
    build.std("c++17").compile("relgb-glue");
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "macos") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-undefined,dynamic_lookup");
    }
    println!("cargo::rerun-if-changed=glue");
    println!("cargo::rerun-if-changed=src/lib.rs");
}
