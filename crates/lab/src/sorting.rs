//! Sorting, compiled once. Each use of the standard library's would add its own 5 kB to the page.

pub(crate) trait SortOn<T> {
    /// Sorts by a number. Items with the same number keep their order.
    fn sort_on(&mut self, key: impl Fn(&T) -> f64);
}

impl<T> SortOn<T> for [T] {
    fn sort_on(&mut self, key: impl Fn(&T) -> f64) {
        let mut places = places(&Vec::from_iter(self.iter().map(key)));
        for i in 0..self.len() {
            while places[i] != i {
                let place = places[i];
                self.swap(i, place);
                places.swap(i, place);
            }
        }
    }
}

/// Where each key goes when they are sorted.
fn places(keys: &[f64]) -> Vec<usize> {
    let (mut sorted, mut places) = (Vec::from_iter(0..keys.len()), vec![0; keys.len()]);
    sorted.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
    sorted.into_iter().enumerate().for_each(|(place, i)| places[i] = place);
    places
}
