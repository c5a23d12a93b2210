//go:build !linux && !darwin

package vm

func reserve(words int64) (memory []int32, release func(), err error) {
	return wordsOf(make([]byte, 4*words)), func() {}, nil
}
