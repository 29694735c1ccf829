//! Names the shared library after its ABI version.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple") {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/librelgb.1.dylib");
    } else {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,librelgb.so.1");
    }
}
