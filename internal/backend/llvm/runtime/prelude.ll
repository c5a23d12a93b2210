; The operations that Munch defines and LLVM does not. Clang inlines them.

define internal void @check_index(i32 %index, i32 %length, i32 %site, i64 %room) inlinehint nounwind {
  %inside = icmp ult i32 %index, %length
  br i1 %inside, label %ok, label %fail
ok:
  ret void
fail:
  call void @munch_bad_index(i32 %index, i32 %length, i32 %site, i64 %room)
  unreachable
}

define internal void @check_divisor(i32 %y, i32 %site, i64 %room) inlinehint nounwind {
  %zero = icmp eq i32 %y, 0
  br i1 %zero, label %fail, label %ok
ok:
  ret void
fail:
  call void @munch_bad_division(i32 %site, i64 %room)
  unreachable
}

; The least int over -1 wraps, where the processor would trap.
define internal i32 @divide(i32 %x, i32 %y) inlinehint nounwind {
  %special = icmp eq i32 %y, -1
  br i1 %special, label %negate, label %usual
usual:
  %quotient = sdiv i32 %x, %y
  ret i32 %quotient
negate:
  %negated = sub i32 0, %x
  ret i32 %negated
}

define internal i32 @modulo(i32 %x, i32 %y) inlinehint nounwind {
  %special = icmp eq i32 %y, -1
  br i1 %special, label %none, label %usual
usual:
  %remainder = srem i32 %x, %y
  ret i32 %remainder
none:
  ret i32 0
}

; Takes a frame from the room that is left, and returns the callee's room.
define internal i64 @check_room(i64 %frame, i32 %site, i64 %room) inlinehint nounwind {
  %left = sub nsw i64 %room, %frame
  %full = icmp slt i64 %left, 0
  br i1 %full, label %fail, label %ok
ok:
  ret i64 %left
fail:
  call void @munch_bad_call(i32 %site, i64 %room)
  unreachable
}

; Also notes the call, for error messages.
define internal i64 @enter(i64 %frame, i32 %site, i64 %room) inlinehint nounwind {
  %left = call i64 @check_room(i64 %frame, i32 %site, i64 %room)
  %slot = getelementptr inbounds %trail, %trail* @munch_trail, i64 0, i64 %left
  store i32 %site, i32* %slot, !tbaa !6
  ret i64 %left
}

declare i32 @llvm.fptosi.sat.i32.f32(float)
declare void @llvm.memset.p0i8.i64(i8*, i8, i64, i1)
declare void @llvm.memcpy.p0i8.p0i8.i64(i8*, i8*, i64, i1)

; The run-time library. A function that can fail also takes the site and the room.

declare void @munch_bad_index(i32, i32, i32, i64) cold noreturn nounwind
declare void @munch_bad_division(i32, i64) cold noreturn nounwind
declare void @munch_bad_call(i32, i64) cold noreturn nounwind
declare void @munch_bad_start(i32, i64) cold noreturn nounwind
declare void @munch_scatter(i8*, i32, i32*, i32) nounwind
declare i32 @munch_pow(i32, i32, i32, i64) nounwind
declare float @munch_pow_float(float, float) nounwind readnone
declare i32 @munch_format_text(i8*, i32) nounwind
declare i32 @munch_format_int(i8*, i32, i32, i32) nounwind
declare i32 @munch_format_float(i8*, i32, i32, float) nounwind
declare i32 @munch_format_string(i8*, i32, i32, i8*, i32, i32, i64) nounwind
declare i32 @munch_putchar(i32) nounwind
declare i32 @munch_getchar() nounwind
declare i32 @munch_getint() nounwind
declare i32 @munch_peek(i32) nounwind
declare i32 @munch_keep(i32) nounwind
declare float @munch_kept() nounwind
declare i32 @munch_no_number() nounwind
declare i32 @munch_exit(i32) noreturn nounwind
declare i32 @munch_putint(i32) nounwind
declare i32 @munch_showfloat(float) nounwind
declare i32 @munch_starttime() nounwind
declare i32 @munch_stoptime() nounwind

; Global scalars, elements and the trail never overlap, which lets the optimiser keep values in registers.

!0 = !{!"Munch"}
!1 = !{!"scalar", !0, i64 0}
!2 = !{!"element", !0, i64 0}
!3 = !{!"trail", !0, i64 0}
!4 = !{!1, !1, i64 0}
!5 = !{!2, !2, i64 0}
!6 = !{!3, !3, i64 0}
