package source

import (
	"io"
	"io/fs"
	"slices"
	"unsafe"
)

// Read is like [New], but takes the content from r. It reads no further than
// it must to see that there is too much.
func Read(name string, r io.Reader) (*File, error) {
	size := 4 << 10
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > MaxSize {
				return tooLarge(name), nil
			}
			size = int(info.Size())
		}
	}
	data := make([]byte, 0, size+1) // one more, to meet the end of the file without growing
	preferHugePages(data[:size])
	for {
		n, err := r.Read(data[len(data):cap(data)])
		switch data = data[:len(data)+n]; {
		case len(data) > MaxSize:
			return tooLarge(name), nil
		case err == io.EOF:
			// Nothing else has data, so it can be the string. For a file of 36 MB, a copy
			// takes another 36 MiB and about 100 ms.
			return decode(name, unsafe.String(unsafe.SliceData(data), len(data))), nil
		case err != nil:
			return nil, err
		case len(data) == cap(data):
			data = slices.Grow(data, min(len(data), MaxSize+1-len(data)))
		}
	}
}
