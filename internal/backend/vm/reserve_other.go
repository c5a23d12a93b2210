//go:build !linux && !darwin

package vm

func reserve(words int64) (memory cells, release func(), err error) {
	return cellsOf(make([]byte, 4*words)), func() {}, nil
}
