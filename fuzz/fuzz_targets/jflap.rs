//! Any text as the inside of a JFLAP file of each type.
#![no_main]

libfuzzer_sys::fuzz_target!(|inside: &str| {
    for kind in ["grammar", "fa", "re"] {
        let xml = format!("<?xml version=\"1.0\"?><structure><type>{kind}</type>{inside}</structure>");
        gramtrace_fuzz::survives(&gramtrace::Source::read(&xml, None));
    }
});
