// `cargo install`, from a git repository and from the packaged crate, with the native toolchain alone.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../scripts/site.js";

const folder = mkdtempSync(join(tmpdir(), "gramtrace-cargo-"));
after(() => rmSync(folder, { recursive: true }));
const run = (cwd, command, ...flags) =>
  execFileSync(command, flags, { cwd, encoding: "utf8", stdio: "pipe" });

function installs(name, ...from) {
  const root = join(folder, name);
  run(
    folder,
    "cargo",
    "install",
    "--debug",
    "--locked",
    "--root",
    root,
    "--target-dir",
    join(ROOT, "target/install"),
    ...from,
  );
  assert.deepEqual(readdirSync(join(root, "bin")), ["gramtrace"]);
  const printed = execFileSync(join(root, "bin/gramtrace"), ["convert", "-", "--to", "regex"], {
    input: "b|aa*b",
    stdio: "pipe",
  });
  assert.equal(printed.toString(), "a*b\n");
}

test("from a git URL", () => {
  // A repository of the working files, so that what is not yet committed is tested too.
  const repository = join(folder, "repository");
  for (const path of [
    "Cargo.toml",
    "Cargo.lock",
    "README.md",
    "src",
    "tests/core",
    "tests/release",
    "benches/native.rs",
    "fuzz/Cargo.toml",
    "fuzz/fuzz_targets",
  ]) {
    cpSync(join(ROOT, path), join(repository, path), { recursive: true });
  }
  run(repository, "git", "init");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "Test",
  );
  installs("from-git", "--git", pathToFileURL(repository).href, "gramtrace");
});

test("from the output of cargo package", () => {
  run(ROOT, "cargo", "package", "--allow-dirty", "--no-verify", "--locked", "--target-dir", folder);
  const crate = readdirSync(join(folder, "package")).find((name) => name.endsWith(".crate"));
  run(folder, "tar", "xf", join("package", crate));
  installs("from-crate", "--path", join(folder, crate.replace(".crate", "")));
});
