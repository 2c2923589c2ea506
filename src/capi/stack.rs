//! A stack of handles, by which EGADS' examples delete what they made in the reverse order.

use handles::prelude::*;

/// A stack of handles, which it neither checks nor owns.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct objStack {
    /// The number of handles.
    pub top: c_int,
    /// The number that there is room for.
    pub size: c_int,
    pub items: *mut ego,
}

const NO_HANDLES: objStack = objStack { top: 0, size: 0, items: null_mut() };

unsafe fn checked<'a>(stack: *mut objStack) -> Result<&'a mut objStack> {
    let objStack { top, size, items } = raw::slice(stack, 1, "the stack")?[0];
    ensure!(
        (0..=size).contains(&top) && (size == 0 || !items.is_null()),
        Range,
        "the stack is not one that EG_stackInit has prepared"
    );
    Ok(&mut *stack)
}

/// Prepares an empty stack.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_stackInit(stack: *mut objStack) -> c_int {
    entry("EG_stackInit", null_mut(), || raw::put(stack, NO_HANDLES))
}

/// Puts a handle on the top of a stack.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_stackPush(stack: *mut objStack, object: ego) -> c_int {
    entry("EG_stackPush", null_mut(), || {
        let stack = checked(stack)?;
        if stack.top == stack.size {
            let size = raw::count(stack.size.saturating_add(stack.size / 2 + 16), "handles")?;
            let items = libc::realloc(stack.items.cast(), size * size_of::<ego>());
            ensure!(!items.is_null(), Memory, "there is no memory for a stack of {size} handles");
            (stack.size, stack.items) = (size as c_int, items.cast());
        }
        stack.items.add(stack.top as usize).write(object);
        stack.top += 1;
        Ok(())
    })
}

/// Takes the handle off the top of a stack. An empty stack gives NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_stackPop(stack: *mut objStack, object: *mut ego) {
    entry("EG_stackPop", null_mut(), || {
        raw::put(object, null_mut())?;
        let stack = checked(stack)?;
        if stack.top > 0 {
            stack.top -= 1;
            raw::offer(object, stack.items.add(stack.top as usize).read());
        }
        Ok(())
    });
}

/// Frees a stack's memory, and leaves it empty. The objects on it are not deleted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_stackFree(stack: *mut objStack) {
    entry("EG_stackFree", null_mut(), || {
        libc::free(std::mem::replace(checked(stack)?, NO_HANDLES).items.cast());
        Ok(())
    });
}
