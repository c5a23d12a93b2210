package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"syscall"
	"testing"
)

func TestAPlainFileIsReplacedInOneStep(t *testing.T) {
	create(t, 0o644)
	before, _ := os.Stat("file")
	replace(t, "new")
	if after, _ := os.Stat("file"); os.SameFile(before, after) {
		t.Error("it was written in place")
	}
}

func TestKeepsTheAccessControlList(t *testing.T) {
	const key = "system.posix_acl_access"
	// Version 2, and then a tag, rights and an id for: the owner, user 7, the group, the mask and others.
	const list = "\x02\x00\x00\x00" + "\x01\x00\x06\x00\xff\xff\xff\xff" + "\x02\x00\x06\x00\x07\x00\x00\x00" +
		"\x04\x00\x04\x00\xff\xff\xff\xff" + "\x10\x00\x06\x00\xff\xff\xff\xff" + "\x20\x00\x00\x00\xff\xff\xff\xff"
	create(t, 0o644)
	if err := syscall.Setxattr("file", key, []byte(list), 0); err != nil {
		t.Skip("this file system has no access control lists:", err)
	}
	replace(t, "new")
	if got, err := attributes("file"); got[key] != list {
		t.Errorf("the attributes are %q (%v)", got, err)
	}
}

// replaceAsNobody calls Replace with the file rights of a user who owns nothing.
func replaceAsNobody(t *testing.T) error {
	if os.Geteuid() != 0 {
		t.Skip("only root can act as another user")
	}
	const nobody = 65534
	result := make(chan error)
	go func() {
		runtime.LockOSThread() // and never unlocked, so the thread ends here with its identity
		_, _ = syscall.Setfsgid(nobody), syscall.Setfsuid(nobody)
		result <- Replace("file", []byte("new"))
	}()
	return <-result
}

func TestAnotherUsersFile(t *testing.T) {
	for _, c := range []struct {
		folder, file fs.FileMode
		want         string
	}{{0o777, 0o644, "old"}, {0o777, 0o666, "new"}, {0o755, 0o666, "new"}} {
		create(t, c.file)
		t.Setenv("TMPDIR", "spare")
		if err := errors.Join(os.Chmod(".", c.folder), os.Mkdir("spare", 0), os.Chmod("spare", 0o777)); err != nil {
			t.Fatal(err)
		}
		err := replaceAsNobody(t)
		content, _ := os.ReadFile("file")
		info, _ := os.Stat("file")
		owner := info.Sys().(*syscall.Stat_t).Uid
		if string(content) != c.want || owner != 0 || errors.Is(err, fs.ErrPermission) != (c.want == "old") {
			t.Errorf("%+v: content %q, owner %d, error %v", c, content, owner, err)
		}
		t.Setenv("TMPDIR", "")
	}
}
