// Package spell finds the word that was probably meant by a misspelt one.
package spell

// Nearest returns the first of the known words that is fewest edits away from word.
// It allows one edit for every three letters, so that it suggests nothing far-fetched.
func Nearest(word string, known []string) (nearest string, ok bool) {
	limit := (len(word) + 1) / 3
	for _, candidate := range known {
		if max(len(word)-len(candidate), len(candidate)-len(word)) > limit {
			continue
		}
		if d := Distance(word, candidate); d <= limit {
			nearest, ok, limit = candidate, true, d-1
		}
	}
	return nearest, ok
}

// Distance counts the insertions, deletions, replacements and swaps of neighbours that
// turn a into b. It keeps only the last three rows of the textbook's table.
func Distance(a, b string) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, above, row = above, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := above[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(replace, above[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
