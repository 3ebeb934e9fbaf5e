use clap::Args;
use clap_complete::Shell;

use crate::console::Console;

#[derive(Args)]
pub struct Completions {
    /// The shell that will read the script
    shell: Shell,
}

impl Completions {
    pub fn run(self, mut definition: clap::Command, console: &Console) {
        let mut bytes = Vec::new();
        clap_complete::generate(self.shell, &mut definition, "pharox", &mut bytes);
        let mut script = String::from_utf8_lossy(&bytes).into_owned();
        if self.shell == Shell::Zsh {
            // Its lists hold `name:description`, and clap leaves a colon in the name unescaped.
            for name in definition.get_subcommands().map(clap::Command::get_name) {
                let escaped = name.replace(':', "\\:");
                script = script.replace(&format!("\n'{name}:"), &format!("\n'{escaped}:"));
            }
        }
        console.write(script.as_bytes());
    }
}
