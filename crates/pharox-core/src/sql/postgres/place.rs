//! Where in a statement each parameter stands.

use crate::sql::draft::Mark;
use crate::sql::piece::Piece;

pub(super) struct Place<'a> {
    words: &'a [Piece<'a>],
    index: usize,
    /// The open brackets around it, the innermost first.
    brackets: [Option<Bracket<'a>>; 2],
}

#[derive(Clone, Copy)]
pub(super) struct Bracket<'a> {
    /// The word before it. For each row of a `VALUES`, that keyword.
    pub owner: &'a Piece<'a>,
    /// How many commas it has had so far.
    pub position: usize,
    /// Whether it holds a subquery.
    pub is_query: bool,
}

impl<'a> Place<'a> {
    /// The word that is `distance` words after it, or before it if that is negative.
    pub fn word(&self, distance: isize) -> Option<&'a Piece<'a>> {
        self.words.get(self.index.checked_add_signed(distance)?)
    }

    pub fn has(&self, distance: isize, choices: &str) -> bool {
        self.word(distance)
            .is_some_and(|word| word.is_one_of(choices))
    }

    pub fn bracket(&self, outwards: usize) -> Option<Bracket<'a>> {
        self.brackets[outwards]
    }
}

/// A place for each mark. `None` if one is not among the words.
pub(super) fn of_marks<'a, A>(words: &'a [Piece<'a>], marks: &[Mark<A>]) -> Option<Vec<Place<'a>>> {
    let mut places = Vec::with_capacity(marks.len());
    let (mut open, mut closed): (Vec<Bracket>, Option<Bracket>) = (Vec::new(), None);
    for (index, word) in words.iter().enumerate() {
        match word.text {
            b"(" | b"[" => {
                let previous = &words[index.saturating_sub(1)];
                let row = closed.filter(|row| previous.is(",") && row.owner.is("values"));
                let is_query = words
                    .get(index + 1)
                    .is_some_and(|next| next.is_one_of("select with"));
                open.push(Bracket {
                    owner: row.map_or(previous, |row| row.owner),
                    position: 0,
                    is_query,
                });
            }
            b")" | b"]" => closed = open.pop(),
            b"," => open
                .last_mut()
                .into_iter()
                .for_each(|bracket| bracket.position += 1),
            _ if marks
                .get(places.len())
                .is_some_and(|mark| mark.at == word.offset) =>
            {
                let mut outwards = open.iter().rev().copied();
                places.push(Place {
                    words,
                    index,
                    brackets: [outwards.next(), outwards.next()],
                });
            }
            _ => {}
        }
    }
    (places.len() == marks.len()).then_some(places)
}
