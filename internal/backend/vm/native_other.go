//go:build !linux || !amd64

package vm

// goNative has no translator for this system, so the machine always interprets.
func (m *machine) goNative() (release func()) { return func() {} }
