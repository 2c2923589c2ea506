//! Names in IGES. A string is its bytes as they are, but a control character would break the file's lines.
//! It is therefore spelled `\X\` and two hexadecimal digits, as in STEP.

const ESCAPE: &str = "\\X\\";

pub fn encoded(name: &str) -> String {
    let spelled = |(at, letter): (usize, char)| match letter.is_ascii_control() || name[at..].starts_with(ESCAPE) {
        true => format!("{ESCAPE}{:02X}", u32::from(letter)),
        false => letter.into(),
    };
    name.char_indices().map(spelled).collect()
}

pub fn decoded(written: &str) -> String {
    let (mut name, mut rest) = (String::new(), written);
    while let Some((plain, after)) = rest.split_once(ESCAPE) {
        name.push_str(plain);
        match after.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(code) => (name, rest) = (name + char::from(code).encode_utf8(&mut [0; 2]), &after[2..]),
            None => (name, rest) = (name + ESCAPE, after),
        }
    }
    name + rest
}
