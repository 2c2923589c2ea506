//! Pictures as PNG files.

use kernel::error::Result;
use kernel::mesh::render::Picture;

pub fn png(picture: &Picture) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, picture.size[0] as u32, picture.size[1] as u32);
    encoder.set_color(png::ColorType::Rgb);
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(picture.pixels.as_flattened())?;
        writer.finish()
    });
    written.map_err(|error| error!(Write, "the picture cannot be encoded: {error}"))?;
    Ok(bytes)
}
