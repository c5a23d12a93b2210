// Sorting: quicksort on a million numbers, and insertion sort on a few thousand.
int numbers[1000000], seed = 7;

void shuffle(int a[], int n) {
    for (int i = 0; i < n; i++) a[i] = seed = seed * 421 % 1000003;
}

void swap(int a[], int i, int j) {
    int kept = a[i];
    a[i] = a[j];
    a[j] = kept;
}

void quicksort(int a[], int low, int high) {
    if (low >= high) return;
    int pivot = a[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (a[i] < pivot) i++;
        while (a[j] > pivot) j--;
        if (i <= j) {
            swap(a, i, j);
            i++;
            j--;
        }
    }
    quicksort(a, low, j);
    quicksort(a, i, high);
}

void insertion_sort(int a[], int n) {
    for (int i = 1; i < n; i++) {
        int item = a[i], j = i - 1;
        while (j >= 0 && a[j] > item) {
            a[j + 1] = a[j];
            j--;
        }
        a[j + 1] = item;
    }
}

int main(void) {
    shuffle(numbers, 1000000);
    quicksort(numbers, 0, 999999);
    printf("%d\n", numbers[123456]);
    shuffle(numbers, 10000);
    insertion_sort(numbers, 10000);
    printf("%d\n", numbers[1234]);
    return 0;
}
