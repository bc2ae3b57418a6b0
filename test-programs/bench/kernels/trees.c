/* Builds search trees by insertion, and adds up their depths. */
#include <stdio.h>
#include <stdlib.h>

typedef struct node {
  long key;
  struct node *left, *right;
} node;

static node *insert(node *tree, long key) {
  if (!tree) {
    tree = malloc(sizeof *tree);
    *tree = (node){key, NULL, NULL};
  } else if (key < tree->key) {
    tree->left = insert(tree->left, key);
  } else if (key > tree->key) {
    tree->right = insert(tree->right, key);
  }
  return tree;
}

static long total_depth(const node *tree, long depth) {
  return tree ? depth + total_depth(tree->left, depth + 1) + total_depth(tree->right, depth + 1)
              : 0;
}

static void free_tree(node *tree) {
  if (!tree) return;
  free_tree(tree->left);
  free_tree(tree->right);
  free(tree);
}

int main(void) {
  long total = 0;
  for (long seed = 1; seed <= 400; seed++) {
    node *tree = NULL;
    for (long i = 0, state = seed; i < 5000; i++, state = state * 48271 % 2147483647)
      tree = insert(tree, state);
    total += total_depth(tree, 0);
    free_tree(tree);
  }
  printf("%ld\n", total);
}
