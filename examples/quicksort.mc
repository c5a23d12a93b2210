// Quicksort. An array parameter refers to the
// caller's array, so the sort is in place.

void swap(int items[], int i, int j) {
    int kept = items[i];
    items[i] = items[j];
    items[j] = kept;
}

// Moves what is less than the last item in
// front of it, and returns its new place.
int partition(int items[], int first, int last) {
    int boundary = first;
    for (int i = first; i < last; i++)
        if (items[i] < items[last])
            swap(items, i, boundary++);
    swap(items, boundary, last);
    return boundary;
}

void sort(int items[], int first, int last) {
    if (first >= last)
        return;
    int pivot = partition(items, first, last);
    sort(items, first, pivot - 1);
    sort(items, pivot + 1, last);
}

int main(void) {
    const int count = 12;
    int items[count] = {31, 41, 59, 26, 53, 58, 97, 93, 23, 84, 62, 64};
    putarray(count, items);
    sort(items, 0, count - 1);
    putarray(count, items);
    return 0;
}
